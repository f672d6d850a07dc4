# The operators that Register-ShexExchangeAssertion adds to Pester's Should. Pester passes CallerSessionState to each.
# An input that cannot be read is an error, so it fails the test with or without -Not.

Add-ShouldOperator -Name BeKeyCovered -Test {
    param([object] $ActualValue, [switch] $Negate, [string] $Because, [object] $RelationalSchema, [object] $CallerSessionState)

    $options = $PSBoundParameters.ContainsKey('RelationalSchema') ? @{ RelationalSchema = $RelationalSchema } : @{}
    try {
        $report = ShexExchange\Assert-KeyCovered -Setting $ActualValue @options -Detailed
    }
    catch {
        if ($_.FullyQualifiedErrorId -notlike 'AssertionFailed*') { throw }
        $report = $_.TargetObject
    }

    # A setting in which no node has a shape proves nothing either way.
    $isUnchecked = [bool] ($report.Findings | Where-Object { $_.Severity -eq 'Error' -and $_.Kind -eq 'Suspicious' })
    $reason = $Because ? ", because $($Because.Trim() -replace '^because\s+|\.$')," : ','
    $outcome = $isUnchecked ? "nothing was checked.`n$report" : $Negate ? 'it is.' : "it is not.`n$report"
    [pscustomobject] @{
        Succeeded      = -not $isUnchecked -and $report.Passed -ne $Negate
        FailureMessage = "Expected $ActualValue $($Negate ? 'not ' : '')to be key-covered$reason but $outcome"
    }
}

Add-ShouldOperator -Name ConformToShex -Test {
    param(
        [object] $ActualValue, [switch] $Negate, [object] $ShexSchema, [string] $Because,
        [object] $ShapeMap, [string[]] $Node, [string] $Shape, [switch] $AllowNull, [object] $CallerSessionState
    )

    $options = @{}
    foreach ($name in 'ShexSchema', 'ShapeMap', 'Node', 'Shape', 'AllowNull') {
        if ($PSBoundParameters.ContainsKey($name)) { $options[$name] = $PSBoundParameters[$name] }
    }

    $report = ShexExchange\Test-ShexGraph -Graph $ActualValue @options -Detailed
    $reason = $Because ? ", because $($Because.Trim() -replace '^because\s+|\.$')" : ''
    [pscustomobject] @{
        # A shape map that selects no node proves nothing either way.
        Succeeded      = $Negate ? $report.Failures.Count -gt 0 : $report.Passed
        FailureMessage = "Expected the graph $($Negate ? 'not ' : '')to conform to the schema$reason.`n$report"
    }
}
