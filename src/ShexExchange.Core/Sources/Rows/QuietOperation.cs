using ShexExchange.Runtime;

namespace ShexExchange.Sources;

internal static class QuietOperation
{
    /// <summary>The same operation, for a reading whose warnings another reading gives.</summary>
    public static Operation WithoutWarnings(this Operation operation) =>
        new(_ => { }, operation.Report, operation.Cancellation);
}
