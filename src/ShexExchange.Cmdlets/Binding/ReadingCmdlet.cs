using System.Management.Automation;
using ShexExchange.Sources;

namespace ShexExchange.Cmdlets;

/// <summary>A cmdlet that reads text files and piped rows, with the four options that say how.</summary>
public abstract class ReadingCmdlet : ExchangeCmdlet
{
    [Parameter]
    [NotBlank]
    public object? Encoding { get; set; }

    [Parameter]
    [NotBlank]
    public string? Delimiter { get; set; }

    [Parameter]
    [NotBlank]
    public object? Culture { get; set; }

    [Parameter]
    [AllowEmptyCollection]
    [AllowEmptyString]
    public string[]? NullValue { get; set; }

    private protected ReadingOptions ReadingOptions =>
        ReadingArgument.OptionsOf(Encoding, Delimiter, Culture, NullValue);
}
