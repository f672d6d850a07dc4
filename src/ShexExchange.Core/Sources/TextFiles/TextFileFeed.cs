using ShexExchange.IO;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>The rows of a delimited text file.</summary>
internal sealed class TextFileFeed(QualifiedName name, string path, ReadingOptions options) : TableFeed
{
    public override QualifiedName Name => name;

    public override string Origin => path;

    private TextLayout Layout => options.Layout ?? TextLayout.Usual;

    public override string Locate(long position) => $"{Path.GetFileName(path)}:{position}";

    public override TableFeed WithDefaults(ReadingOptions defaults) =>
        new TextFileFeed(name, path, options.Over(defaults));

    public override Table Describe(Operation operation)
    {
        var file = new TextFile(path, options.Encoding, Layout, operation.WithoutWarnings());
        return FindHeader(ref file, []).Names.Describe(name, _ => ColumnType.Text);
    }

    public override void Read(IReadOnlyList<Column> columns, IRowSink sink, Operation operation)
    {
        var file = new TextFile(path, options.Encoding, Layout, operation);
        while (true)
        {
            var header = FindHeader(ref file, columns);
            var body = new TextBody(this, file, header, header.Names.Require(columns, path));
            var table = new SpelledTable(this, columns, options) { SuspectPoints = header.Delimiter == ';' };
            if (table.Read(sink, operation, body.Read))
            {
                body.Warn();
                return;
            }

            file = file.AsLegacy(body.LineNotInUtf8);
            sink.Clear();
        }
    }

    private Header FindHeader(ref TextFile file, IReadOnlyList<Column> columns)
    {
        InputFile.CheckRereadable(path);
        var header = new HeaderSearch(file, columns).Find(options.Delimiter);
        if (header.IsUtf8 || (columns.Count > 0 && header.Names.CountOf(columns) == columns.Count))
        {
            return header;
        }

        file = file.AsLegacy(header.Line);
        return new HeaderSearch(file, columns).Find(options.Delimiter);
    }
}
