BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    $Setting = Import-ExchangeSetting -Text @'
PREFIX : <http://ex.org/>
TABLE Item (id INT PRIMARY KEY, name TEXT, price DECIMAL)
IRI item(id) = "http://ex.org/{id}"
Item(id, name, price) => { item(id) :name name ; :price price }
'@

    # The objects of a graph's triples, in order, between bars.
    filter Get-Value { @($_ | Get-RdfTriple | ForEach-Object { $_.Object.Value } | Sort-Object) -join '|' }

    function New-ItemTable([string] $Name) {
        $table = [System.Data.DataTable]::new($Name)
        $null = $table.Columns.Add('id', [int]), $table.Columns.Add('name'), $table.Columns.Add('price', [decimal]), $table.Rows.Add(1, 'Tea', 1.75d)
        , $table
    }

    function New-Folder([string] $Csv = "id,name,price`n1,Tea,1.75", [string] $Name = (New-Guid)) {
        $folder = [IO.Directory]::CreateDirectory((Join-Path $TestDrive $Name)).FullName
        [IO.File]::WriteAllText((Join-Path $folder 'Item.csv'), $Csv)
        $folder
    }
}

Describe '-Instance' {
    It 'takes <Name>' -ForEach @(
        @{ Name = 'a folder'; Make = { New-Folder } }
        @{ Name = 'a file object'; Make = { Get-ChildItem (New-Folder) } }
        @{ Name = 'a pattern'; Make = { Join-Path (New-Folder) '*.csv' } }
        @{ Name = 'an odd path on a drive'; Make = { 'TestDrive:/' + (Split-Path (New-Folder -Name "it's [a] `$x; é") -Leaf) } }
        @{ Name = 'a DataSet'; Make = { $set = [System.Data.DataSet]::new(); $set.Tables.Add((New-ItemTable Item)); $set } }
        @{ Name = 'a dictionary of rows'; Make = { @{ Item = New-ItemTable } } }
        @{ Name = 'a dictionary of one row'; Make = { @{ Item = @{ id = 1; name = 'Tea'; price = 1.75d } } } }
        @{ Name = 'a dictionary of paths'; Make = { @{ Item = Rename-Item (Join-Path (New-Folder) 'Item.csv') 'export.dat' -PassThru } } }
        @{ Name = 'a list'; Make = { @{ Other = New-ItemTable }, (Import-RelationalInstance (New-Folder)) } }
    ) {
        Invoke-Chase $Setting (& $Make) | Get-Value | Should -BeExactly '1.75|Tea'
    }

    It 'takes an empty list for an empty table' {
        (Invoke-Chase $Setting @{ Item = @() }).TripleCount | Should -Be 0
    }

    It 'takes only the named table of a folder' {
        Get-Failure MissingTable { Invoke-Chase $Setting @{ Items = New-Folder } } | Should -BeLike '*Did you mean ``Item``*'
    }

    It 'gives bad values as objects' {
        $fault = (Get-Failure InvalidValue { Invoke-Chase $Setting (New-Folder "id,name,price`n1,Tea,free") }).TargetObject[0]
        (Split-Path $fault.Source -Leaf), $fault.Row, $fault.Column, $fault.Value | Should -Be 'Item.csv', 2, 'price', 'free'
    }
}

Describe 'Piped rows' {
    It 'may be <Name>' -ForEach @(
        @{ Name = 'DataRows'; Make = { (New-ItemTable).Rows } }
        @{ Name = 'a DataTable'; Make = { New-ItemTable } }
        @{ Name = 'a view'; Make = { (New-ItemTable).DefaultView } }
        @{ Name = 'a reader'; Make = { , (New-ItemTable).CreateDataReader() } }
        @{ Name = 'the records of a reader'; Make = { (New-ItemTable).CreateDataReader() } }
        @{ Name = 'dictionaries'; Make = { @{ id = 1; name = 'Tea' }, [ordered] @{ price = [psobject] 1.75d; id = 2; name = & {} } } }
        @{ Name = 'objects'; Make = { [pscustomobject] @{ id = 1; name = 'Tea'; price = '' }, [pscustomobject] @{ id = '2'; name = $null; price = 1.75 } } }
        @{ Name = 'XML elements'; Make = { ([xml] '<all><row id="1" name="Tea" price="1.75"/></all>').all.row } }
        @{ Name = 'what Import-Csv gives'; Make = { "id;name;price`n1;Tea;1,75" | ConvertFrom-Csv -Delimiter ';' } }
        @{ Name = 'objects with a bad getter'; Make = { [pscustomobject] @{ id = 1; name = 'Tea'; price = 1.75d } | Add-Member ScriptProperty bad { throw } -PassThru } }
    ) {
        & $Make | Invoke-Chase $Setting | Get-Value | Should -BeExactly '1.75|Tea'
        Invoke-Chase $Setting (& $Make | Import-RelationalInstance -Table Item) | Get-Value | Should -BeExactly '1.75|Tea'
    }

    It 'keep NULL and the empty string apart after remoting' {
        $table = New-ItemTable
        $null = $table.Rows.Add(2, '', [DBNull]::Value)
        $rows = $table.Rows | ForEach-Object { [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($_, 2)) }
        $rows | Invoke-Chase $Setting | Get-Value | Should -BeExactly '|1.75|Tea'
    }

    It 'are not read from a property whose getter fails' {
        $row = [pscustomobject] @{ id = 1; price = 1 } | Add-Member ScriptProperty name { throw 'No name.' } -PassThru
        Get-Failure InvalidValue { $row | Invoke-Chase $Setting } | Should -BeLike '*No name.*'
    }

    It 'replace a file even when none arrives' {
        $WarningPreference = 'SilentlyContinue'
        (@() | Invoke-Chase $Setting (New-Folder) -Table Item).TripleCount | Should -Be 0
        (Invoke-Chase $Setting (New-Folder), (@() | Import-RelationalInstance -Table Item)).TripleCount | Should -Be 0
    }

    It 'are the same from what Export-Csv writes under <_>' -ForEach 'de-DE', 'tr-TR' {
        $folder, $before = (New-Folder), [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $_
            (New-ItemTable).Rows | Export-Csv (Join-Path $folder 'Item.csv') -UseCulture -IncludeTypeInformation -Encoding unicode
            Invoke-Chase $Setting $folder | Get-Value | Should -BeExactly '1.75|Tea'
            (New-ItemTable).Rows | Invoke-Chase $Setting | Get-Value | Should -BeExactly '1.75|Tea'
        }
        finally { [cultureinfo]::CurrentCulture = $before }
    }
}

Describe 'Import-RelationalInstance' {
    It 'reads files when the instance is used' {
        $folder = New-Folder
        $instance = Get-ChildItem $folder | Import-RelationalInstance
        Set-Content (Join-Path $folder 'Item.csv') "id,name,price`n1,Ale,2"
        Invoke-Chase $Setting $instance | Get-Value | Should -BeExactly '2|Ale'
        ($instance | Out-String -Width 500).Trim() | Should -Be (Join-Path $folder 'Item.csv')
    }

    It 'keeps its options' {
        $file = Join-Path $TestDrive 'odd[1].txt'
        Set-Content -LiteralPath $file "id~name~price`n1~Łódź~1,234`n2~NA~" -Encoding 1250
        $instance = Import-RelationalInstance -LiteralPath $file -Table Item -Encoding windows-1250 -Delimiter '~' -Culture en-US -NullValue NA, ''
        Invoke-Chase $Setting $instance | Get-Value | Should -BeExactly '1234|Łódź'
    }

    It 'reads many files as the table that is named' {
        1, 2 | ForEach-Object { Set-Content "TestDrive:/items-$_.csv" "id,name,price`n$_,Tea,$_" }
        (Invoke-Chase $Setting (Import-RelationalInstance TestDrive:/items-*.csv -Table Item)).TripleCount | Should -Be 4
        (Invoke-Chase $Setting @{ Item = 'TestDrive:/items-*.csv' }).TripleCount | Should -Be 4
        (Invoke-Chase $Setting @{ Item = 'TestDrive:/items-1.csv', 'TestDrive:/items-2.csv' }).TripleCount | Should -Be 4
    }

    It 'keeps empty strings with -NullValue @()' {
        Invoke-Chase $Setting (Import-RelationalInstance (New-Folder "id,name,price`n1,,2") -NullValue @()) | Get-Value | Should -BeExactly '|2'
    }

    It 'refuses <Option> <Value>' -ForEach @(
        @{ Option = 'Encoding'; Value = 'utf9' }, @{ Option = 'Delimiter'; Value = ';;' }, @{ Option = 'Culture'; Value = 'german' }
    ) {
        $options = @{ $Option = $Value }
        Get-Failure InvalidValue { Import-RelationalInstance $TestDrive @options } | Should -BeLike "-$Option '$Value'*"
    }

    It 'needs a source that exists' {
        Get-Failure SourceFailed { Import-RelationalInstance TestDrive:/none } | Should -BeLike '*no such file or folder*'
        Get-Failure SourceFailed { Import-RelationalInstance } | Should -BeLike 'Give a path*'
    }
}

Describe 'A witness' {
    It 'gives a script its tables and rows' {
        $witness = (Test-KeyCovered (Join-Path $Cases 'bugs/many-emails.exchange') -Detailed).Findings[0].Witness
        $witness.Tables[1].Name, $witness.Sources[1], $witness.Tables[1].Rows[1].email | Should -Be 'Email', 'Email (2 rows)', 'email2'
    }
}

Describe 'Export-RelationalInstance' {
    It 'saves a witness that still makes the chase fail' {
        $path = Join-Path $Cases 'bugs/many-emails.exchange'
        (Test-KeyCovered $path -Detailed).Findings[0].Witness | Export-RelationalInstance 'TestDrive:/a [witness]'
        Get-Failure NoSolution { Invoke-Chase $path 'TestDrive:/a [witness]' } | Should -BeLike '*email*'
    }

    It 'takes its format from the path' {
        $rows = @{ Item = New-ItemTable }
        $rows | Export-RelationalInstance TestDrive:/Item.csv.gz
        $rows | Export-RelationalInstance TestDrive:/rows.sql -Provider Sqlite

        Invoke-Chase $Setting TestDrive:/Item.csv.gz | Get-Value | Should -BeExactly '1.75|Tea'
        Get-Content TestDrive:/rows.sql | Should -Be 'INSERT INTO "Item" ("id", "name", "price") VALUES', "    (1, 'Tea', 1.75);"
        $rows | Export-RelationalInstance | Should -BeLike "INSERT INTO*N'Tea'*"
        $rows | Export-RelationalInstance -Format Csv | Should -BeExactly "id,name,price`n1,Tea,1.75`n"
    }

    It 'saves more tables than there are file handles, and they can be read again' -Skip:$IsWindows {
        $script = Join-Path $TestDrive many.ps1
        Set-Content $script @"
Import-Module '$Manifest'
`$tables = @{}
1..1000 | ForEach-Object { `$tables["T`$_"] = @{ id = `$_ } }
`$tables | Export-RelationalInstance '$TestDrive/many'
`$text = 1..1000 | ForEach-Object { "TABLE T`$_ (id INT) T`$_(i) => { <urn:s> <urn:p> i }" }
(Invoke-Chase (Import-ExchangeSetting -Text "`$text") '$TestDrive/many').TripleCount
"@
        sh -c 'ulimit -n 1024 && exec "$@"' sh dotnet (Join-Path $PSHOME pwsh.dll) -NoProfile -File $script |
            Should -Be 1000
    }

    It 'heeds -WhatIf and -NoClobber' {
        $folder = New-Folder 'old'
        @{ Item = New-ItemTable } | Export-RelationalInstance $folder -WhatIf
        $null = Get-Failure WriteFailed { @{ Item = New-ItemTable } | Export-RelationalInstance $folder -NoClobber }
        Get-Content (Join-Path $folder 'Item.csv') | Should -Be 'old'
    }
}
