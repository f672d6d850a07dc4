namespace ShexExchange.Sources;

/// <summary>Stands for a value that could not be fetched. It is a fault only if its column is needed.</summary>
internal sealed record UnreadableValue(string Reason)
{
    /// <summary>A property's getter is the user's code, and may fail in any way.</summary>
    public static object? Catch(Func<object?> fetch)
    {
        try
        {
            return fetch();
        }
        catch (Exception error) when (error is not (OutOfMemoryException or OperationCanceledException))
        {
            return new UnreadableValue(error.Message);
        }
    }
}
