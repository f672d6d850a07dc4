# What each shortcut of the local back end is worth: an export with it switched off, against the same with all on.
$jobs = @(
    @{ Workload = 'bugs'; Rows = 2000000; Shortcuts = 'Pages', 'DirectWriter', 'Rewrites', 'BitSets', 'All' }
    @{ Workload = 'wide'; Rows = 500000; Shortcuts = 'NoNulls', 'Fingerprints' }
    @{ Workload = 'denormalised'; Rows = 4000000; Shortcuts = , 'LikelyKeys' }
    @{ Workload = 'seats'; Rows = 4000000; Shortcuts = , 'Separators' }
    @{ Workload = 'ordered-seats'; Setting = 'seats'; Rows = 4000000; Options = '-MemoryLimit 128MB'; Shortcuts = , 'KeyOrder' }
    @{ Workload = 'chain'; Rows = 100; Shortcuts = , 'GraphSearch' }
)

foreach ($job in $jobs) {
    $setting = $job['Setting'] ?? $job.Workload
    $chase = "Invoke-Chase '$Settings/$setting.exchange' '$(Get-Workload $job.Workload $job.Rows)' $($job['Options'])"
    $commands = [ordered] @{}
    foreach ($name in @('None') + $job.Shortcuts) {
        $commands[$name] = Get-CommandWithout $name (Get-ShellCommand "$chase -OutFile '$Output/$name.nt'")
    }

    $times = Measure-Process $commands
    $expected = Get-Digest "$Output/None.nt"
    foreach ($name in $job.Shortcuts) {
        Assert-Same "$expected" "$(Get-Digest "$Output/$name.nt")" "The triples without $name"
        Write-Figure "without $name" $times[$name] 'with' $times.None.Seconds $job.Workload
    }
}

$times = Measure-Process -SelfTimed ([ordered] @{
        with    = Get-CommandWithout None (Get-WarmCommand)
        without = Get-CommandWithout SpareDatabase (Get-WarmCommand)
    })
Write-Figure 'without SpareDatabase' $times.without 'with' $times.with.Seconds 'a warm shell'
