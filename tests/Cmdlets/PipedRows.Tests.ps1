BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function New-Setting([string] $Type) {
        Import-ExchangeSetting -Text "TABLE T (id INT PRIMARY KEY, v $Type) T(_, v) => { <urn:s> <urn:p> v }"
    }

    function New-Table {
        $table = [System.Data.DataTable]::new('T')
        $null = $table.Columns.Add('id', [int]), $table.Columns.Add('v')
        $null = $table.Rows.Add(1, 'secret'), $table.Rows.Add(2, '')
        , $table
    }

    # The objects of a graph's triples, in order, between bars.
    filter Get-Value { @($_ | Get-RdfTriple | ForEach-Object { $_.Object.Value } | Sort-Object) -join '|' }

    $Setting = New-Setting TEXT
    $Quiet = @{ WarningVariable = 'warnings'; WarningAction = 'SilentlyContinue' }
}

Describe 'An added member' {
    It 'hides the column of <Name>' -ForEach @(
        @{ Name = 'a DataRow'; Make = { (New-Table).Rows } }
        @{ Name = 'an expanded DataRow'; Make = { [pscustomobject] @{ T = New-Table } | Select-Object -Expand T } }
        @{ Name = 'a row of a view'; Make = { (New-Table).DefaultView } }
        @{ Name = 'a record of a reader'; Make = { (New-Table).CreateDataReader() } }
        @{ Name = 'a dictionary'; Make = { @{ id = 1; v = 'secret' } }; Expected = 'masked' }
        @{ Name = 'a selection'; Make = { (New-Table).Rows | Select-Object id, v -First 1 }; Expected = 'masked' }
    ) {
        $rows = @(& $Make)
        $rows[0] | Add-Member V masked -Force
        $rows | Invoke-Chase $Setting | Get-Value | Should -BeExactly ($Expected ?? '|masked')
    }

    It 'hides it also in a table that is given whole' {
        $set = [System.Data.DataSet]::new()
        $set.Tables.Add((New-Table))
        $set.Tables[0].Rows[1] | Add-Member ScriptProperty v { "row $($this.id)" } -Force

        Invoke-Chase $Setting $set | Get-Value | Should -BeExactly 'row 2|secret'
        Invoke-Chase $Setting @{ T = $set.Tables[0] } | Get-Value | Should -BeExactly 'row 2|secret'
    }

    It 'is a column of its own' {
        $rows = (New-Table).Rows | Add-Member AliasProperty key id -PassThru | Add-Member load 7 -PassThru
        @{ T = $rows } | Export-RelationalInstance -Format Csv -WarningAction SilentlyContinue |
            Should -BeLike "*id,v,key,load`n1,secret,1,7`n*"
    }

    It 'leaves no empty table of the row as it was' {
        $setting = Import-ExchangeSetting -Text 'TABLE A (id, v) TABLE B (id, v, w) A(_, v) => { <urn:s> <urn:p> v }'
        (New-Table).Rows | Add-Member w 1 -PassThru | Invoke-Chase $setting @{ A = @{ id = 1; v = 'kept' } } |
            Get-Value | Should -BeExactly kept
    }

    It 'may come from type data' {
        $rows = @((New-Table).Rows)
        $rows[1].PSObject.TypeNames.Insert(0, 'Masked.Row')
        Update-TypeData -TypeName Masked.Row -MemberType NoteProperty -MemberName v -Value masked
        try { $rows | Invoke-Chase $Setting | Get-Value | Should -BeExactly 'masked|secret' }
        finally { Remove-TypeData Masked.Row }
    }
}

Describe 'A view' {
    It 'gives the version of the rows that it shows' {
        $table = New-Table
        $table.AcceptChanges()
        $table.Rows[0].v = 'changed'
        $table.Rows[1].Delete()

        $table.DefaultView | Invoke-Chase $Setting | Get-Value | Should -BeExactly 'changed'
        $table.DefaultView.RowStateFilter = 'OriginalRows'
        $table.DefaultView | Invoke-Chase $Setting | Get-Value | Should -BeExactly '|secret'
    }
}

Describe 'A date from ConvertFrom-Json' {
    It 'is <Expected> in a column of type <Type>' -ForEach @(
        @{ Type = 'DATETIMEOFFSET'; Zone = '+05:30'; Expected = '2031-05-06T01:38:09Z'; Warnings = 0 }
        @{ Type = 'AUTO'; Zone = 'Z'; Expected = '2031-05-06T07:08:09Z'; Warnings = 0 }
        @{ Type = ''; Zone = 'Z'; Expected = '2031-05-06T07:08:09Z'; Warnings = 0 }
        @{ Type = 'DATETIME2'; Zone = 'Z'; Expected = '2031-05-06T07:08:09'; Warnings = 1 }
    ) {
        $row = "{ 'id': 1, 'v': '2031-05-06T07:08:09$Zone' }" | ConvertFrom-Json
        $row | Invoke-Chase (New-Setting $Type) @Quiet | Get-Value | Should -BeExactly $Expected
        $warnings.Count | Should -Be $_.Warnings
    }
}

Describe 'A row of only commas' {
    It 'is skipped after Import-Csv, as it is in the file' {
        $file = Join-Path $TestDrive T.csv
        [IO.File]::WriteAllText($file, "id,v`n1,a`n,`n2,b`n,")

        Invoke-Chase $Setting $file | Get-Value | Should -BeExactly 'a|b'
        Import-Csv $file | Invoke-Chase $Setting | Get-Value | Should -BeExactly 'a|b'
    }

    It 'does not stand for a row of NULLs' {
        $null = Get-Failure KeyViolation { [pscustomobject] @{ id = $null; v = $null } | Invoke-Chase $Setting }
    }
}

Describe 'When no row comes' {
    It 'a warning can stop the file from being replaced' {
        $file = Join-Path $TestDrive kept.nt
        Set-Content $file old
        $failing = { Get-Item TestDrive:/none -ErrorAction Ignore }
        { & $failing | Invoke-Chase $Setting -Table T -OutFile $file -WarningAction Stop 3>$null } |
            Should -Throw '*No row came*table T is taken to be empty*'
        Get-Content $file | Should -Be old
    }

    It 'there is a warning from <Name>' -ForEach @(
        @{ Name = 'Invoke-Chase with no -Table'; Run = { @() | Invoke-Chase $Setting @{ T = New-Table } } }
        @{ Name = 'Invoke-Chase with no pipeline'; Run = { Invoke-Chase $Setting -Table T } }
        @{ Name = 'Import-RelationalInstance'; Run = { @() | Import-RelationalInstance -Table T } }
    ) {
        (& $Run 3>&1)[0] | Should -BeLike 'No row came*'
    }

    It 'there is none for a table that is said to be empty, or for a piped instance' {
        @(Invoke-Chase $Setting @{ T = @() } 3>&1).Count | Should -Be 1
        @((New-Table).Rows | Import-RelationalInstance | Invoke-Chase $Setting 3>&1).Count | Should -Be 1
    }
}

Describe 'Piped data files' {
    It 'get a hint when the setting is given as <Name>' -ForEach @(
        @{ Name = 'an object'; Make = { $Setting } }
        @{ Name = 'a path'; Make = { Join-Path $Cases bugs/bugs.exchange } }
    ) {
        $files, $given = (Get-ChildItem (Join-Path $Cases 'bugs/data/*.csv')), (& $Make)
        Get-Failure SyntaxError { $files | Invoke-Chase -Setting $given -OutFile TestDrive:/x.nt } |
            Should -BeLike '*Give data files as -Instance*'
    }
}
