# Compiles the servers that the xunit tests use, for Pester. Dot-source it in BeforeAll.
if (-not ('ShexExchange.Tests.Servers.PostgreSqlCluster' -as [type])) {
    $sources = Get-ChildItem "$PSScriptRoot/../ShexExchange.Tests/Servers" -Filter *.cs | Get-Content
    $usings = @('System', 'System.Collections.Generic', 'System.IO', 'System.Linq', 'System.Threading', 'System.Threading.Tasks' -replace '.+', 'using $0;')
    $usings += $sources -cmatch '^using [\w.]+;$' | Sort-Object -Unique
    $code = $usings + 'namespace ShexExchange.Tests.Servers;' + ($sources -cnotmatch '^(using|namespace) [\w.]+;$')

    # As in .editorconfig, a switch that names every member of an enum needs no other arm.
    Add-Type -TypeDefinition ($code -join "`n") -CompilerOptions '-nowarn:CS8524'
}

# Why PostgreSQL's tests are skipped, if they are.
$NoPostgreSql = [ShexExchange.Tests.Servers.PostgreSqlCluster]::Absence

# A new database in the throw-away cluster, with ConnectionString, Run($sql) and Dump(). Where there is none, the test is skipped.
function New-PostgreSqlDatabase([string] $Script) {
    if ($NoPostgreSql) { Skip-Absent $NoPostgreSql }
    [ShexExchange.Tests.Servers.PostgreSqlCluster]::Shared.CreateDatabase($Script)
}
