using System.Management.Automation;
using ShexExchange.Errors;

namespace ShexExchange.Cmdlets;

/// <summary>
/// Refuses null and the empty string with an error of ours. PowerShell's own validation would end only the statement,
/// so that a gate on an unset variable would be skipped. A mandatory parameter needs <c>AllowNull</c> too, to get this
/// far.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NotBlankAttribute : Attribute
{
    public static string[] ParametersOf(PSCmdlet cmdlet) =>
    [
        .. cmdlet.GetType()
            .GetProperties()
            .Where(property => IsDefined(property, typeof(NotBlankAttribute)))
            .Select(property => property.Name),
    ];

    public static void Check(PSCmdlet cmdlet, string[] parameters)
    {
        foreach (var name in parameters)
        {
            if (cmdlet.MyInvocation.BoundParameters.TryGetValue(name, out var value)
                && IsBlank(PathArgument.Unwrap(value)))
            {
                throw new ExchangeException(
                    ErrorId.InvalidValue, $"-{name} was given nothing. Is a variable not set?", name);
            }
        }
    }

    private static bool IsBlank(object? value) =>
        value is null or "" || value == System.Management.Automation.Internal.AutomationNull.Value
        || (value is string[] items && (items.Length == 0 || items.Any(string.IsNullOrEmpty)));
}
