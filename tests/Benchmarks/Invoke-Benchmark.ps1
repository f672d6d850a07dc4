# Runs the jobs in the Jobs folder against the built module. It needs Linux, GNU time, mawk and serdi, and 35 GB of disk.
[CmdletBinding()]
param(
    [string[]] $Job = '*',
    [string] $Peer,
    [string] $Before
)

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

# A shell that reports its start over the network would add noise to every figure.
$env:POWERSHELL_TELEMETRY_OPTOUT = '1'
dotnet build "$PSScriptRoot/Workloads" --configuration Release --verbosity quiet --nologo -clp:NoSummary | Out-Null
. "$PSScriptRoot/Measure.ps1"
Import-Module "$Root/ShexExchange.psd1"

$all = Get-ChildItem -LiteralPath "$PSScriptRoot/Jobs" -Filter *.ps1
$chosen = $all | Where-Object { $name = $_.BaseName; $Job.Where{ $name -like $_ } }
if (-not $chosen) {
    throw "No job is called $Job. The jobs are $($all.BaseName -join ', ')."
}

try {
    $chosen | ForEach-Object { & $_.FullName }
}
finally {
    Remove-Item -LiteralPath $Output -Recurse
}
