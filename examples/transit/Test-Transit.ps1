#Requires -Version 7.6

<#
.SYNOPSIS
Checks the R2RML mapping of GTFS-Madrid-Bench against our shapes, and runs the export on the rows that break it.

.DESCRIPTION
The mapping and the DDL script come from github.com/oeg-upm/gtfs-bench, and are not part of this project.
#>
[CmdletBinding()]
param(
    # The R2RML mapping, gtfs-rdb.r2rml.ttl.
    [Parameter(Mandatory)] [string] $Mapping,

    # The script that creates the tables and their keys, postgresql.sql.
    [Parameter(Mandatory)] [string] $Ddl
)

$setting = Import-ExchangeSetting -LiteralPath $Mapping -ShexSchema "$PSScriptRoot/transit.shex" -RelationalSchema $Ddl

# The key of stop_times has three text columns, and the template joins them with hyphens, which the values may hold too.
$finding = (Test-KeyCovered $setting -Detailed).Findings | Where-Object { $_.Severity -eq 'Error' -and $_.Shape -eq ':StopTime' } | Select-Object -First 1
$finding

try {
    Invoke-Chase $setting $finding.Witness
}
catch {
    "On those rows, the export stops with $($_.FullyQualifiedErrorId):"
    $_.Exception.Message
}
