using ShexExchange.Sources;

namespace ShexExchange.Adapters.DuckDb;

/// <summary>
/// A vector of text to fill, which on disposal becomes the content of one of a query's. Never assign text to the
/// query's own: that counts against DuckDB's memory limit, and reaching it throws a C++ exception, which ends the
/// process.
/// </summary>
internal ref struct TextVector
{
    private readonly nint _target;
    private nint _handle;

    public TextVector(nint target)
    {
        var type = Native.CreateType(isInteger: false);
        (_target, _handle) = (target, Native.CreateVector(type, RowBatch.Capacity));
        Native.DestroyType(ref type);
        if (_handle == 0)
        {
            throw new InsufficientMemoryException();
        }
    }

    public readonly nint Handle => _handle;

    /// <summary>Copies the text, and trusts that it is UTF-8.</summary>
    public readonly void Assign(int row, ReadOnlySpan<byte> text) => Native.AssignText(_handle, row, text, text.Length);

    public void Dispose()
    {
        Native.ShareVector(_target, _handle);
        Native.DestroyVector(ref _handle);
    }
}
