# The 2,000,000 bugs with a bad value in one row of a hundred, under -OnInvalid Omit, against the clean bugs without it.
$chase = "Invoke-Chase '$Settings/bugs.exchange'"
$omit = "-OnInvalid Omit -RejectPath '$Output/dirty.csv'"
$times = Measure-Process ([ordered] @{
        clean = Get-ShellCommand "$chase '$(Get-Workload bugs 2000000)' -OutFile '$Output/clean.nt'"
        dirty = Get-ShellCommand "($chase '$(Get-Workload dirty-bugs 2000000)' -OutFile '$Output/dirty.nt' $omit).RejectedCount"
    })

# 40,000 links are gone, and each of 20,000 bugs has a placeholder for its reporter, with a name and an email.
Assert-Same 60000 (Get-Content -LiteralPath $times.dirty.Printed) 'Rejected values'
Assert-Same 60001 (Get-Content -LiteralPath "$Output/dirty.csv").Count 'Lines in the list'
Assert-Same 9000000 (Get-Digest "$Output/dirty.nt").Lines 'Triples'
Write-Figure 'bugs, 1% invalid' $times.dirty 'clean' $times.clean.Seconds
