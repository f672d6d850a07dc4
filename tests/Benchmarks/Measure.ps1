# What the benchmark's jobs share. Dot-source it.
$Root = Split-Path (Split-Path $PSScriptRoot)
$Scratch = $env:SHEXEXCHANGE_BENCHMARK_DATA ?? (Join-Path $Root 'artifacts/benchmark')
$Suites = $env:SHEXEXCHANGE_SUITES ?? "$Root/../shared/suites"
$Settings = Join-Path $PSScriptRoot 'settings'
$Output = Join-Path $Scratch 'output'
$Runs = [int] ($env:SHEXEXCHANGE_BENCHMARK_RUNS ?? 3)
$null = [IO.Directory]::CreateDirectory($Output)

function Invoke-Workloads([string[]] $Arguments) {
    dotnet "$Root/artifacts/bin/ShexExchange.Workloads/release/ShexExchange.Workloads.dll" @Arguments
}

# The folder of a workload's CSV files, made on first use.
function Get-Workload([string] $Name, [int] $Size, [string[]] $More = @()) {
    $folder = Join-Path $Scratch "$Name-$Size"
    if (-not (Test-Path -LiteralPath $folder)) {
        Invoke-Workloads ($Name, $Size, "$folder.partial" + $More)
        Move-Item -LiteralPath "$folder.partial" $folder
    }

    $folder
}

# The command line of a new shell that imports the module, unless -Bare is given, and runs the script.
function Get-ShellCommand([string] $Script, [switch] $Bare) {
    $import = $Bare ? '' : "Import-Module '$Root/ShexExchange.psd1'; "
    'dotnet', (Join-Path $PSHOME 'pwsh.dll'), '-NoProfile', '-NonInteractive', '-Command', "`$WarningPreference = 'SilentlyContinue'; $import$Script"
}

# The same, and the script prints last the milliseconds that it took.
function Get-TimedCommand([string] $Script) {
    Get-ShellCommand "`$watch = [Diagnostics.Stopwatch]::StartNew(); $Script; `$watch.ElapsedMilliseconds"
}

# The same command line with these shortcuts of the local back end switched off.
function Get-CommandWithout([string] $Shortcuts, [string[]] $Command) {
    'env', "SHEXEXCHANGE_SHORTCUTS_OFF=$Shortcuts" + $Command
}

# Runs each named command line in turn, $Runs times over, each time with no old output. Gives, by name, the median Seconds
# and Megabytes of the whole process, and the file that holds what it Printed. A command names its output "$Output/<name>.*".
# With -SelfTimed, the Seconds are the milliseconds that it prints last. Before has the figures of the benchmark's -Before.
function Measure-Process([Collections.Specialized.OrderedDictionary] $Commands, [switch] $SelfTimed) {
    $all = [ordered] @{}
    foreach ($name in $Commands.Keys) {
        $all[$name] = $Commands[$name]
        if ($Before -and $Commands[$name][0] -eq 'dotnet') {
            $all["before-$name"] = $Commands[$name].Replace("$Root/ShexExchange.psd1", $Before).Replace("$Output/$name.", "$Output/before-$name.")
        }
    }

    $samples = foreach ($run in 1..$Runs) {
        foreach ($name in $all.Keys) {
            Get-ChildItem -LiteralPath $Output -Filter "$name.*" | Remove-Item
            sync
            sh -c 'out=$1; shift; /usr/bin/time --format "%e %M" --output "$out.time" "$@" > "$out.printed"' sh "$Output/$name" @($all[$name])
            $seconds, $kilobytes = -split (Get-Content -LiteralPath "$Output/$name.time")
            $seconds = $SelfTimed ? (Get-Content -LiteralPath "$Output/$name.printed" -Tail 1) / 1000 : $seconds
            [pscustomobject] @{ Name = $name; Seconds = [double] $seconds; Megabytes = [int] ($kilobytes / 1024) }
        }
    }

    $medians = @{}
    foreach ($group in $samples | Group-Object Name) {
        $medians[$group.Name] = [pscustomobject] @{
            Seconds   = ($group.Group.Seconds | Sort-Object)[$Runs -shr 1]
            Megabytes = ($group.Group.Megabytes | Sort-Object)[$Runs -shr 1]
            Printed   = "$Output/$($group.Name).printed"
            Before    = $null
        }
    }

    $Commands.Keys | ForEach-Object { $medians[$_].Before = $medians["before-$_"] }
    Get-ChildItem -LiteralPath $Output -Filter 'before-*' | Remove-Item
    $medians
}

# A shell that exports the paper's example 101 times. It prints the triples, then the median milliseconds of the last 100.
function Get-WarmCommand {
    $example = "$Root/examples/bug-tracker"
    $call = "(Measure-Command { `$graph = Invoke-Chase '$example/bugs.exchange' '$example/data' }).TotalMilliseconds"
    Get-ShellCommand "`$times = 0..100 | ForEach-Object { $call }; `$graph.TripleCount; (`$times[1..100] | Sort-Object)[50]"
}

# One line of the result. The ratio is our time over that of what it is compared with.
function Write-Figure([string] $Job, [pscustomobject] $Ours, [string] $Versus, [double] $Seconds, [string] $Note) {
    $comparison = $Versus ? [string]::Format([cultureinfo]::InvariantCulture, '{0,5:0.00} x {1} ({2:0.00} s)', $Ours.Seconds / $Seconds, $Versus, $Seconds) : ''
    if ($Ours.Before) {
        $comparison += [string]::Format([cultureinfo]::InvariantCulture, '  {0:0.00} x before ({1:0.000} s, {2} MB)', $Ours.Seconds / $Ours.Before.Seconds, $Ours.Before.Seconds, $Ours.Before.Megabytes)
    }

    [string]::Format([cultureinfo]::InvariantCulture, '{0,-26} {1,7:0.000} s {2,5} MB  {3}  {4}', $Job, $Ours.Seconds, $Ours.Megabytes, $comparison, $Note).TrimEnd()
}

function Get-Digest([string] $Path, [string] $Ignored) {
    $lines, $nulls, $hash = -split (Invoke-Workloads 'digest', $Path, $Ignored)
    [pscustomobject] @{ Lines = [long] $lines; Nulls = [long] $nulls; Hash = $hash }
}

function Get-TurtleDigest([string] $Path) {
    sh -c 'serdi -i turtle -o ntriples "$1" > "$1.nt"' sh $Path
    Get-Digest "$Path.nt"
}

function Assert-Same([object] $Expected, [object] $Actual, [string] $What) {
    if ($Expected -ne $Actual) {
        throw "${What}: expected $Expected, but found $Actual."
    }
}

# An R2RML or old-style RML mapping, as RML in the current vocabulary over the CSV files of a folder.
function ConvertTo-Rml([string] $Mapping, [string] $Folder) {
    $source = { "rr:referenceFormulation rr:CSV ; rr:source [ a rr:RelativePathSource ; rr:root rr:MappingDirectory ; rr:path `"$Folder/$($_.Groups[1]).csv`" ]" }
    $Mapping -replace '(?m)^@prefix (rml|ql):.*\n' -replace '\s*rml:referenceFormulation ql:CSV' -replace 'rml:source "/data/(\w+)\.csv"', $source `
        -replace 'rr:tableName "\W*(\w+)\W*"', $source -replace 'rml:', 'rr:' -replace 'rr:logicalTable', 'rr:logicalSource' -replace 'rr:column', 'rr:reference' `
        -replace '\\"' -replace 'http://www.w3.org/ns/r2rml#', 'http://w3id.org/rml/'
}

# Exports a workload to N-Triples, beside the peer if there is one, and checks that the two give the same triples.
function Measure-Export([string] $Job, [string] $Setting, [string] $Folder, [string] $Peer, [string] $PeerMapping) {
    $commands = [ordered] @{ ours = Get-ShellCommand "(Invoke-Chase '$Setting' '$Folder' -OutFile '$Output/ours.nt').TripleCount" }
    if ($Peer) {
        Set-Content -LiteralPath "$Output/mapping.ttl" (ConvertTo-Rml $PeerMapping $Folder)
        $commands.peer = $Peer, '-m', "$Output/mapping.ttl", '-o', "$Output/peer.nt"
    }

    $times = Measure-Process $commands
    $ours = Get-Digest "$Output/ours.nt"
    Assert-Same (Get-Content -LiteralPath $times.ours.Printed) $ours.Lines "$Job, triples written"
    $note = "$($ours.Lines) triples"
    if ($Peer) {
        $note += "; the peer gave the same in $($times.peer.Megabytes) MB"
        if ((Get-Digest "$Output/peer.nt").Hash -ne $ours.Hash) {
            # FlexRML drops the quotes in a value, and does not escape backslashes.
            Assert-Same (Get-Digest "$Output/peer.nt" '"\').Hash (Get-Digest "$Output/ours.nt" '"\').Hash "$Job, the digest of the triples"
            $note += ', but for quotes and backslashes'
        }
    }

    Write-Figure $Job $times.ours ($Peer ? 'peer' : '') ($times['peer'].Seconds ?? 0) $note
}
