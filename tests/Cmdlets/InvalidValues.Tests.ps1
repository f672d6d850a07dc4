BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $Setting = Import-ExchangeSetting -Text @'
PREFIX : <http://ex.org/>
TABLE T (id INT PRIMARY KEY, n INT)
T(_, n) => { :s :p n }
'@
    $Data = @{ T = @{ id = 1; n = 'x' }, @{ id = 2; n = 5 } }
}

Describe '-OnInvalid' {
    It 'lists what Omit leaves out, and the other cmdlets follow it' {
        $list = Join-Path $TestDrive rejects.csv
        $graph = Invoke-Chase $Setting $Data -OnInvalid Omit -RejectPath $list -WarningVariable said 3> $null

        $graph.TripleCount, $graph.RejectedCount, $said.Count | Should -Be 1, 1, 1
        (Import-Csv $list).PSObject.Properties.Value[0..4] | Should -Be 'T', 1, 'id = 1', 'n', 'x'
        ($graph | Get-RdfTriple | Trace-RdfTriple $Setting $Data -OnInvalid Omit).Rows | Should -Be 'T row 2'
        Test-ExchangeSolution $graph -Setting $Setting -Instance $Data -OnInvalid Omit | Should -BeTrue
    }

    It 'is not what -On, -OnM or -RejectPath alone mean' {
        $list = Join-Path $TestDrive none.csv
        foreach ($option in @{ On = 'Omit' }, @{ OnM = 'Omit' }, @{ RejectPath = $list }) {
            "$(Get-Failure InvalidValue { Invoke-Chase $Setting $Data @option 3> $null })" | Should -BeLike '*-OnInvalid Omit*'
        }

        $list | Should -Not -Exist
        Get-ChaseProgram $Setting -O Omit | Should -Be (Get-ChaseProgram $Setting -On Omit)
        Get-ChaseProgram $Setting -OnInvalid Omit | Should -Not -Be (Get-ChaseProgram $Setting -On Omit)
    }
}
