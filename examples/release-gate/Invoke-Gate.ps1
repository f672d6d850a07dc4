#Requires -Version 7.6
#Requires -Modules @{ ModuleName = 'Pester'; ModuleVersion = '5.7.1' }

<#
.SYNOPSIS
Runs the release gate, and exits with 1 if it fails. It needs ShexExchange, and Pester 5.7.1 or later.
Windows comes with Pester 3.4, which is too old. To add a newer one, run: Install-PSResource Pester
#>
[CmdletBinding()]
param(
    # Where the results go, as JUnit XML.
    [string] $ResultPath = './gate-results.xml'
)

$ErrorActionPreference = 'Stop'
Invoke-Pester -Configuration @{
    Run        = @{ Path = "$PSScriptRoot/Export.Tests.ps1"; Exit = $true }
    Output     = @{ Verbosity = 'Detailed'; StackTraceVerbosity = 'None' }
    TestResult = @{ Enabled = $true; OutputFormat = 'JUnitXml'; OutputPath = $ResultPath }
}
