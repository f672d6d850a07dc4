BeforeDiscovery {
    # A private mount gives a small disk that goes away with its process.
    $PSNativeCommandUseErrorActionPreference = $false
    $HasSmallDisk = $IsLinux -and (Get-Command unshare -ErrorAction Ignore) -and (unshare -rm sh -c 'mount -t tmpfs tmpfs /mnt && echo yes' 2>$null)
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # Every pair of rows is a triple, so a small table makes a long export.
    $Setting = Join-Path $TestDrive 'pairs.exchange'
    Set-Content $Setting @'
TABLE Item (id INT PRIMARY KEY)
IRI item(id) = "http://ex.org/{id}"
Item(a), Item(b) => { item(a) <http://ex.org/with> item(b) }
'@

    function New-Data([int] $Rows) {
        $folder = New-Item (Join-Path $TestDrive (New-Guid)) -ItemType Directory
        Set-Content (Join-Path $folder 'Item.csv') (@('id') + (1..$Rows))
        $folder.FullName
    }

    function Start-Chase([string] $Data, [string] $OutFile) {
        $shell = [powershell]::Create().AddCommand('Import-Module').AddArgument($Manifest).AddStatement().AddCommand('Invoke-Chase')
        $null = $shell.AddParameters(@{ Setting = $Setting; Instance = $Data; OutFile = $OutFile; TempPath = $Scratch })
        [pscustomobject] @{ Shell = $shell; Run = $shell.BeginInvoke() }
    }

    function Wait-Writing([string] $In = $Folder) {
        $deadline = (Get-Date).AddMinutes(2)
        while (-not (Get-ChildItem $In -Recurse -Force | Where-Object Length -GT 100kb)) {
            if ((Get-Date) -gt $deadline) { throw 'The export never began to write.' }
            Start-Sleep -Milliseconds 10
        }
    }

    function Assert-Untouched {
        Get-Content $Target | Should -Be 'old'
        (Get-ChildItem $Folder, $Scratch -Force).Name | Should -Be 'graph.nt'
    }
}

Describe 'An export that does not finish' {
    BeforeEach {
        $Folder, $Scratch = 1..2 | ForEach-Object { (New-Item (Join-Path $TestDrive (New-Guid)) -ItemType Directory).FullName }
        $Target = Join-Path $Folder 'graph.nt'
        Set-Content $Target 'old'
    }

    It 'leaves the old file, and nothing else, after Ctrl+C' {
        $chase = Start-Chase (New-Data 20000) $Target
        try { Wait-Writing } finally { $chase.Shell.Stop() }

        $chase.Shell.InvocationStateInfo.State | Should -Be 'Stopped'
        Assert-Untouched
    }

    It 'leaves the old file when its process is killed, and a later run clears up' {
        $script = "Import-Module '$Manifest'; Invoke-Chase '$Setting' '$(New-Data 20000)' -OutFile '$Target' -TempPath '$Scratch'"
        $process = [Diagnostics.Process]::Start('dotnet', [string[]] ((Join-Path $PSHOME 'pwsh.dll'), '-NoProfile', '-Command', $script))
        try { Wait-Writing } finally { $process.Kill(); $process.WaitForExit() }

        Get-Content $Target | Should -Be 'old'
        $leftovers = Get-ChildItem $Folder, $Scratch -Force -Recurse -Exclude graph.nt
        $leftovers | Should -Not -BeNullOrEmpty
        $leftovers | ForEach-Object { $_.LastWriteTime = (Get-Date).AddDays(-1) }
        $null = Invoke-Chase $Setting (New-Data 1) -OutFile $Target -TempPath $Scratch
        (Get-ChildItem $Folder, $Scratch -Force).Name | Should -Be 'graph.nt'
    }

    It 'leaves the old file, and nothing else, after SIG<_>' -ForEach 'TERM', 'HUP', 'QUIT' -Skip:$IsWindows {
        $script = "Import-Module '$Manifest'
            Invoke-Chase '$Setting' '$(New-Data 20000)' -OutFile '$Target' -Sort -MemoryLimit 32MB -TempPath '$Scratch'"
        $arguments = (Join-Path $PSHOME 'pwsh.dll'), '-NoProfile', '-NonInteractive', '-Command', $script

        # Under nohup or in the background, the tests ignore some signals, and a child would inherit that.
        $command = @(if ($IsLinux) { "--default-signal=$_" }; 'dotnet'; $arguments)
        $process = [Diagnostics.Process]::Start('env', [string[]] $command)
        try {
            Wait-Writing $Scratch
            sh -c "kill -$_ $($process.Id)"
            $process.WaitForExit(60000) | Should -BeTrue
        }
        finally { $process.Kill() }

        Assert-Untouched
    }

    It 'finds a target that is held open before the commands upstream run' {
        $held = [IO.File]::Open($Target, 'Open', 'ReadWrite', 'None')
        try { $failure = Get-Failure WriteFailed { 1 | ForEach-Object { throw 'It ran.' } | Export-RdfGraph $Target } }
        finally { $held.Dispose() }

        $failure | Should -BeLike '*Another program has it open*'
        Assert-Untouched
    }

    It 'says that file handles have run out, and not memory (needs Linux)' -Skip:(-not $IsLinux) {
        $script = Join-Path $TestDrive 'handles.ps1'
        Set-Content $script @"
Import-Module '$Manifest'
function Invoke-Export { try { Invoke-Chase '$Setting' '$(New-Data 2)' -OutFile '$Target' } catch { "`$_" } }
`$null = Invoke-Export; try { throw } catch { }
`$held = [Collections.Generic.List[object]]::new()
try { while (`$true) { `$held.Add([IO.File]::OpenRead('/dev/null')) } } catch { }
`$messages = foreach (`$file in `$held[0..29]) { Invoke-Export; `$file.Dispose() }
foreach (`$file in `$held) { `$file.Dispose() }
`$messages | Where-Object { `$_ -is [string] }
"@
        $limited = 'ulimit -n 1024; exec dotnet "$1" -NoProfile -File "$2"'
        $output = sh -c $limited sh (Join-Path $PSHOME 'pwsh.dll') $script

        $output | Should -Not -BeNullOrEmpty
        $output | Should -Match 'Too many (open files|files are open)|limit of open files'
    }

    It 'leaves the old file when the data is bad' {
        $data = New-Data 5000
        Add-Content (Join-Path $data 'Item.csv') 'twelve'
        $null = Get-Failure InvalidValue { Invoke-Chase $Setting $data -OutFile $Target -TempPath $Scratch }
        Assert-Untouched
    }

    It 'leaves a read-only file alone' {
        (Get-Item $Target).IsReadOnly = $true
        Get-Failure WriteFailed { Invoke-Chase $Setting (New-Data 2) -OutFile $Target -TempPath $Scratch } | Should -BeLike '*read-only*'
        $null = Get-Failure WriteFailed { Invoke-Chase $Setting (New-Data 2) | Export-RdfGraph $Target }
        $null = Get-Failure WriteFailed { New-Data 2 | Export-RelationalInstance $Target -Format Sql }
        Assert-Untouched
    }

    It 'leaves the old files on a full disk (needs unshare on Linux)' -Skip:(-not $HasSmallDisk) {
        $script = Join-Path $TestDrive 'full.ps1'
        Set-Content $script @"
Import-Module '$Manifest'
Set-Location '$Folder'
Set-Content graph.nt, graph.ttl.gz, Item.csv 'old'
{ Invoke-Chase '$Setting' '$(New-Data 300)' -OutFile graph.nt },
{ Invoke-Chase '$Setting' '$(New-Data 300)' | Export-RdfGraph graph.ttl.gz },
{ '$(New-Data 20000)' | Export-RelationalInstance . } | ForEach-Object { try { & `$_ } catch { `$_.FullyQualifiedErrorId -replace ',.*' } }
Get-ChildItem -Force | Get-Content
"@
        $output = unshare -rm sh -c 'mount -t tmpfs -o size=16k tmpfs "$1" && exec dotnet "$2" -NoProfile -File "$3"' sh $Folder (Join-Path $PSHOME 'pwsh.dll') $script

        $output | Should -Be (@('WriteFailed') * 3 + @('old') * 3)
    }

    It 'says which file may grow no further (needs Linux)' -Skip:(-not $IsLinux) {
        $script = Join-Path $TestDrive 'limit.ps1'
        Set-Content $script @"
Import-Module '$Manifest'
foreach (`$sort in `$false, `$true) {
    try { Invoke-Chase '$Setting' '$(New-Data 500)' -OutFile '$Target' -Sort:`$sort -MemoryLimit 32MB -TempPath '$Scratch' } catch { "`$_" }
}
"@
        # The runtime keeps its compiled code in a file unless told not to, and that would meet the limit first.
        $limited = 'trap "" XFSZ; ulimit -f 4000; DOTNET_EnableWriteXorExecute=0 exec dotnet "$1" -NoProfile -File "$2"'
        $output = sh -c $limited sh (Join-Path $PSHOME 'pwsh.dll') $script

        $output[0] | Should -BeLike "Cannot write $Target. The file would be larger than*"
        $output[1] | Should -BeLike "Cannot use the scratch files in $Scratch*-TempPath*larger than*"
        Assert-Untouched
    }

    It 'gives one whole graph when two runs share a target' {
        $runs = 500, 501 | ForEach-Object { Start-Chase (New-Data $_) $Target }

        $runs | ForEach-Object { $_.Shell.EndInvoke($_.Run).TripleCount } | Should -Be 250000, 251001
        (Import-RdfGraph $Target).TripleCount | Should -BeIn 250000, 251001
        (Get-ChildItem $Folder, $Scratch -Force).Name | Should -Be 'graph.nt'
    }
}
