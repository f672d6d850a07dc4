# Ten times the bugs within a memory limit, against the usual number with none. Then the usual number as sorted Turtle, in little memory.
$data = Get-Workload bugs 20000000
$usual = "Invoke-Chase '$Settings/bugs.exchange' '$(Get-Workload bugs 2000000)'"
$times = Measure-Process ([ordered] @{
        usual  = Get-ShellCommand "$usual -OutFile '$Output/usual.nt'"
        large  = Get-ShellCommand "(Invoke-Chase '$Settings/bugs.exchange' '$data' -OutFile '$Output/large.nt' -MemoryLimit 512MB -TempPath '$Scratch').TripleCount"
        sorted = Get-ShellCommand "$usual -OutFile '$Output/sorted.ttl' -Sort -MemoryLimit 128MB -TempPath '$Scratch'"
    })

Assert-Same 90000000 (Get-Content -LiteralPath $times.large.Printed) 'Triples reported'

# One file of this size at a time keeps the job within the disk that the benchmark asks for.
$large = Get-Digest "$Output/large.nt"
sh -c 'out=$1; shift; mawk "$@" > "$out"' sh "$Output/large.nt" -f "$PSScriptRoot/../baseline.awk" @((Get-ChildItem -LiteralPath $data).FullName)
Assert-Same "90000000 1000000 $((Get-Digest "$Output/large.nt").Hash)" "$($large.Lines) $($large.Nulls) $($large.Hash)" 'N-Triples'
Assert-Same "$(Get-Digest "$Output/usual.nt")" "$(Get-TurtleDigest "$Output/sorted.ttl")" 'Sorted Turtle'

Write-Figure '20,000,000 bugs in 512MB' $times.large '2,000,000' $times.usual.Seconds
Write-Figure 'sorted Turtle in 128MB' $times.sorted 'N-Triples' $times.usual.Seconds
