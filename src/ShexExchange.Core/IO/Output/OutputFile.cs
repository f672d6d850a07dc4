using System.Text;
using ShexExchange.Runtime;

namespace ShexExchange.IO;

/// <summary>Which existing file may be replaced.</summary>
internal enum Overwrite
{
    UnlessReadOnly,
    Never,
    Always,
}

/// <summary>A file that appears whole or not at all: an <see cref="OutputBatch"/> of one.</summary>
internal static class OutputFile
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <inheritdoc cref="OutputBatch.Write"/>
    public static void Write(
        string path, Operation operation, Action<Stream> write, Overwrite overwrite = Overwrite.UnlessReadOnly)
    {
        using var batch = new OutputBatch(overwrite, operation);
        batch.Write(path, write);
        batch.Commit();
    }
}
