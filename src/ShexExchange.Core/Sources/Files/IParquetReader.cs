using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

[ImplementedBy("Formats.ParquetReader")]
internal interface IParquetReader
{
    /// <summary>The file is not opened until the feed is used.</summary>
    /// <param name="path">A file, or a folder of <see cref="PartFiles"/>.</param>
    TableFeed FeedOf(QualifiedName table, string path);
}
