# The bugs with a CASE and a TRIM on every row, against the plain ones: as one value, which gives the same triples, and
# with a CASE among IRIs, which gives each bug one triple more.
$data = Get-Workload bugs 2000000
$plain = Get-Content -LiteralPath "$Settings/bugs.exchange" -Raw
$objects = [ordered] @{
    plain  = 'd'
    value  = 'CASE WHEN u > 0 THEN TRIM(d) ELSE "none" END'
    status = 'TRIM(d) ; :status CASE WHEN u <= 100000 THEN :Open WHEN u <= 300000 THEN :Fixed ELSE :Closed END'
}
$commands = [ordered] @{}
foreach ($name in $objects.Keys) {
    Set-Content -LiteralPath "$Scratch/bugs-$name.exchange" $plain.Replace(':descr d ;', ":descr $($objects[$name]) ;")
    $commands[$name] = Get-ShellCommand "Invoke-Chase '$Scratch/bugs-$name.exchange' '$data' -OutFile '$Output/$name.nt'"
}

$times = Measure-Process $commands
Assert-Same "$(Get-Digest "$Output/plain.nt")" "$(Get-Digest "$Output/value.nt")" 'N-Triples'
Assert-Same 11000000 (Get-Digest "$Output/status.nt").Lines 'Triples with a status'
Write-Figure 'bugs, CASE and TRIM' $times.value 'plain' $times.plain.Seconds
Write-Figure 'bugs, TRIM and a status' $times.status 'plain' $times.plain.Seconds '11000000 triples'
