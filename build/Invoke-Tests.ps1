# Runs the analyzers, the xunit and Pester tests, and the format check. The last line gives the totals.
[CmdletBinding()]
param()

$root = Split-Path $PSScriptRoot
$results = Join-Path $root 'artifacts/xunit.xml'

dotnet build "$root/Module.sln" --configuration Release --verbosity quiet --nologo
& "$PSScriptRoot/Build-Module.ps1"

$PSNativeCommandUseErrorActionPreference = $false
Remove-Item -LiteralPath $results -ErrorAction Ignore
dotnet run --project "$root/tests/ShexExchange.Tests" --no-build -- -noLogo -result-xml $results
$xunitExitCode = $LASTEXITCODE
$xunit = ([xml] (Get-Content -LiteralPath $results -Raw)).assemblies.assembly

# Pester leaves a core idle, which the format check takes. A fault that it finds counts as one failed test.
$format = [Diagnostics.Process]::Start('dotnet', [string[]] ('format', "$root/Module.sln", '--verify-no-changes', '--no-restore'))
$pester = & "$PSScriptRoot/Invoke-PesterTests.ps1" -Path "$root/tests/Cmdlets"
$format.WaitForExit()

$passed = [int] $xunit.passed + $pester.PassedCount
$failed = [Math]::Max([int] $xunit.failed, [int] ($xunitExitCode -ne 0)) + $pester.FailedCount + $pester.FailedBlocksCount + $pester.FailedContainersCount
$failed += [int] ($format.ExitCode -ne 0)
$skipped = [int] $xunit.skipped + $pester.SkippedCount
"$passed passed, $failed failed, $skipped skipped"
exit [int] ($failed -gt 0)
