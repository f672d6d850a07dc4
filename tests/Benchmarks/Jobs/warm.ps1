# The paper's example, read and chased again and again in one shell, as a Pester suite does.
$times = Measure-Process ([ordered] @{ warm = Get-WarmCommand }) -SelfTimed

Assert-Same 17 (Get-Content -LiteralPath $times.warm.Printed -Head 1) 'Triples'
Write-Figure 'paper, in a warm shell' $times.warm -Note 'the median of 100 calls'
