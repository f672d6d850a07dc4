# What the Pester files share. Dot-source it in BeforeAll, and in BeforeDiscovery to skip by Get-SuitePath.
$Root = Split-Path (Split-Path $PSScriptRoot)
$Manifest = Join-Path $Root 'ShexExchange.psd1'
$Cases = Join-Path $Root 'tests/cases'
Import-Module $Manifest

# The test project restores Pester as a NuGet package.
function Get-PesterPath([string] $Version) {
    $packages = (dotnet nuget locals global-packages --list --force-english-output) -replace '^global-packages: '
    Join-Path $packages "pester/$Version/tools/Pester.psd1"
}

# Skips the test for want of a server, tool or suite. Where SHEXEXCHANGE_REQUIRE_ALL is set, as in CI, it fails instead.
function Skip-Absent([string] $Reason) {
    if ($env:SHEXEXCHANGE_REQUIRE_ALL) { throw $Reason }
    Set-ItResult -Skipped -Because $Reason
}

# The path of a file in other people's suites. Where it is absent: nothing and the reason or, in CI, a failure.
function Get-SuitePath([string] $Name) {
    $path = Join-Path ($env:SHEXEXCHANGE_SUITES ?? "$Root/../shared/suites") $Name
    if (Test-Path -LiteralPath $path) { return Convert-Path -LiteralPath $path }

    $reason = "$Name is absent. Set SHEXEXCHANGE_SUITES to the folder of suites."
    if ($env:SHEXEXCHANGE_REQUIRE_ALL) { throw $reason }
    Write-Warning "Some tests are skipped: $reason"
}

# Runs a script file in a new process, after importing the module unless -NoImport is given.
function Invoke-FreshProcess([string] $Script, [switch] $NoImport) {
    $file = Join-Path $TestDrive "$(New-Guid).ps1"
    Set-Content -LiteralPath $file ($NoImport ? $Script : "Import-Module '$Manifest'`n$Script")
    $PSNativeCommandUseErrorActionPreference = $false
    $ErrorActionPreference = 'Continue'
    $output = dotnet (Join-Path $PSHOME 'pwsh.dll') -NoProfile -NonInteractive -File $file 2>&1 | Out-String
    [pscustomobject] @{ ExitCode = $LASTEXITCODE; Output = $output }
}

# The error that a script block ends in. It fails the test if there is none, or if its id is another.
function Get-Failure([string] $Id, [scriptblock] $Script) {
    $Script | Should -Throw -ErrorId "$Id*" -PassThru
}
