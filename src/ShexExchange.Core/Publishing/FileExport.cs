using ShexExchange.Chase;
using ShexExchange.Execution;
using ShexExchange.IO;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Publishing;

/// <summary>An export to one file, which appears whole and with its list of rejects, or not at all.</summary>
internal sealed record FileExport(string Path, RdfFormat Format, bool Sort)
{
    public ChaseSummary Run(
        ExchangeSetting setting, RelationalInstance instance, ChaseOptions options, Operation operation)
    {
        options = options with { Program = options.Program with { WithGraphs = Format.HasNamedGraphs() } };

        // A target that cannot be written is known before the work is done.
        using var files = new OutputBatch(Overwrite.UnlessReadOnly, operation);
        files.Check(Path);
        var rejected = RejectReport.In(files, options.RejectPath);
        ChaseOutcome? outcome = null;
        files.Write(Path, stream =>
            outcome = ChaseRun.With(setting, instance, options, operation, run => Write(run, stream)));
        files.Commit();
        return new ChaseSummary(Path, outcome!);

        ChaseOutcome Write(ChaseRun run, Stream stream)
        {
            if (!Format.HasNamedGraphs() && run.Setting.Facts.Triples.Any(fact => fact.Graph is not null))
            {
                operation.Warn(
                    "This format has no named graphs, so their triples were written as one graph. "
                    + "N-Quads and TriG keep them apart.");
            }

            var writer = RdfWriter.Create(Format, stream, setting.Prefixes);
            using var sorter = Sort ? new SortingSink(writer, options.Engine, operation) : null;
            return run.Write(sorter ?? writer, rejected);
        }
    }
}
