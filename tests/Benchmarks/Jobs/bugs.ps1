# The paper's database with 2,000,000 bugs: to N-Triples, to Turtle and into memory, against mawk printing the same lines.
$data = Get-Workload bugs 2000000
$chase = "Invoke-Chase '$Settings/bugs.exchange' '$data'"
$times = Measure-Process ([ordered] @{
        baseline = 'mawk', '-f', "$PSScriptRoot/../baseline.awk" + (Get-ChildItem -LiteralPath $data).FullName
        lines    = Get-ShellCommand "$chase -OutFile '$Output/lines.nt'"
        turtle   = Get-ShellCommand "$chase -OutFile '$Output/turtle.ttl'"
        memory   = Get-ShellCommand "($chase).TripleCount"
    })

$expected, $lines = (Get-Digest $times.baseline.Printed), (Get-Digest "$Output/lines.nt")
Assert-Same "9000000 100000 $($expected.Hash)" "$($lines.Lines) $($lines.Nulls) $($lines.Hash)" 'N-Triples'
Assert-Same "$lines" "$(Get-TurtleDigest "$Output/turtle.ttl")" 'Turtle'
Assert-Same 9000000 (Get-Content -LiteralPath $times.memory.Printed) 'Triples in memory'

$shell, $arguments = Get-ShellCommand "`$before = [GC]::GetTotalMemory(`$true); `$graph = $chase; [int] (([GC]::GetTotalMemory(`$true) - `$before) / `$graph.TripleCount)"
Write-Figure 'bugs, N-Triples' $times.lines 'mawk' $times.baseline.Seconds
Write-Figure 'bugs, Turtle' $times.turtle 'mawk' $times.baseline.Seconds
Write-Figure 'bugs, in memory' $times.memory 'mawk' $times.baseline.Seconds "$(& $shell @arguments) bytes a triple"
