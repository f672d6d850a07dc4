# Lists what scripts can depend on: cmdlets, parameters, public types with their members, and error ids.
$ignored = [Management.Automation.Cmdlet]::CommonParameters
$core = [ShexExchange.Rdf.RdfGraph].Assembly

function Get-TypeName([type] $Type) {
    $Type.IsGenericType ? "$($Type.Name -replace '`.*')<$(($Type.GenericTypeArguments | ForEach-Object { Get-TypeName $_ }) -join ', ')>" : $Type.Name
}

foreach ($command in Get-Command -Module ShexExchange | Sort-Object Name) {
    "$command"
    foreach ($parameter in $command.Parameters.Values | Where-Object Name -NotIn $ignored | Sort-Object Name) {
        $traits = foreach ($set in $parameter.ParameterSets.Values) {
            if ($set.Position -ge 0) { "position $($set.Position)" }
            if ($set.ValueFromPipeline) { 'piped' }
            if ($set.IsMandatory) { 'mandatory' }
        }

        # An abbreviation that a newer parameter would make ambiguous is kept as an alias. It has a line of its own.
        $short, $aliases = $parameter.Aliases.Where({ $parameter.Name -like "$_*" }, 'Split')
        $details = @(Get-TypeName $parameter.ParameterType; $traits | Sort-Object -Unique; $aliases | ForEach-Object { "-$_" })
        "$command -$($parameter.Name) $($details -join ', ')"
        $short | ForEach-Object { "$command -$_ is -$($parameter.Name)" }
    }
}

foreach ($type in $core.GetExportedTypes() | Sort-Object FullName) {
    $type.FullName
    $members = $type.IsEnum ? [enum]::GetNames($type) : @(
        $type.GetProperties('Public, Instance, Static, DeclaredOnly') | ForEach-Object { "$($_.Name) $(Get-TypeName $_.PropertyType)" }
        $type.GetMethods('Public, Instance, Static, DeclaredOnly') |
            Where-Object { -not $_.IsSpecialName -and $_.Name -notin 'ToString', 'Equals', 'GetHashCode', '<Clone>$' } | ForEach-Object { "$($_.Name)()" }
    )
    $members | Sort-Object | ForEach-Object { "$($type.FullName).$_" }
}

[enum]::GetNames($core.GetType('ShexExchange.Errors.ErrorId')) | Sort-Object | ForEach-Object { "error $_" }
