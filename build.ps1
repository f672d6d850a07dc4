#Requires -Version 7.6
<#
.SYNOPSIS
Builds, demonstrates, tests, measures, packages and installs ShexExchange.

.PARAMETER Runtime
For Package: make a smaller, precompiled package for this platform only.

.PARAMETER Job
For Benchmark: the jobs to run, by name or wildcard. By default, all.

.PARAMETER Peer
For Benchmark: a command that runs another mapper. It is given -m MAPPING -o OUTPUT, as FlexRML is.

.PARAMETER Before
For Benchmark: the manifest of another build of this module. Each job is also run with that, turn by turn.

.EXAMPLE
dotnet tool exec PowerShell@7.6.10 --yes -- build.ps1 Demo
#>
[CmdletBinding(PositionalBinding = $false)]
param(
    [Parameter(Position = 0)]
    [ValidateSet('Build', 'Demo', 'Test', 'Benchmark', 'Package', 'Install')]
    [string] $Task = 'Build',

    [ValidateSet('win-x64', 'win-arm64', 'linux-x64', 'linux-arm64', 'osx-x64', 'osx-arm64')]
    [string] $Runtime,

    [string[]] $Job = '*',

    [string] $Peer,

    [string] $Before
)

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

if ($Task -eq 'Test') {
    & "$PSScriptRoot/build/Invoke-Tests.ps1"
    exit $LASTEXITCODE
}

& "$PSScriptRoot/build/Build-Module.ps1"
switch ($Task) {
    'Demo' { & "$PSScriptRoot/examples/bug-tracker/demo.ps1" }
    'Benchmark' { & "$PSScriptRoot/tests/Benchmarks/Invoke-Benchmark.ps1" -Job ($Job -split ',') -Peer $Peer -Before $Before }
    'Package' { & "$PSScriptRoot/build/New-Package.ps1" -Runtime $Runtime }
    'Install' { & "$PSScriptRoot/build/Install-Module.ps1" }
}
