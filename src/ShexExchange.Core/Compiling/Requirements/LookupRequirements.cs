using ShexExchange.Algebra;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>A lookup with no <c>ELSE</c> must have a row for all the arguments that the rules pass.</summary>
internal sealed class LookupIsTotal(LookupEntries entries, IReadOnlyList<LookupCall> calls)
    : Requirement(entries.Unknown(calls))
{
    public override string Description => $"{entries.Table.Table} has an IRI for each value of {entries.Constructor}";

    private string Reason => $"has no IRI in {entries.Table.Table}.";

    /// <summary>The steps that list those arguments, where they are left out and so are no error.</summary>
    public IEnumerable<Step> AsRejects() =>
        from call in calls.DistinctBy(call => call.Matches.Project(entries.ArgumentsOf(call)))
        let text = Concatenate.All(entries.Keys.SelectMany(key => new Expression[] { Constant.Of(", "), key }).Skip(1))
        let rows = entries.Unknown([call])
        let traced = Passed(call).Among(rows).Project([Source.RowId, new Output(MadeTexts.Value.Name, text)])
        let table = call.Matches.TableOf(call.Source.Atom).Source
        select new Reject(
            new RejectedTexts(Description, rows, table, call.Source.Columns, traced, _ => Reason)
            {
                CountsFirst = true,
            });

    public override bool IsMetByOmitting(IRowReader data) => true;

    public override IEnumerable<object> Explain(IRowReader data, int most) =>
        calls.SelectMany(call => Faults(call, data, most)).DistinctBy(fault => fault.Value);

    public override ExchangeException Error(IReadOnlyList<object> listed, long total) => ExchangeException.Listing(
        ErrorId.InvalidValue,
        $"{entries.Table.Table} has no IRI for {Wording.Count(total, "value")} of {entries.Constructor}. "
        + "Add the rows, or give the lookup an ELSE.",
        listed.Cast<DataFault>(),
        total);

    private Select Passed(LookupCall call) => call.Matches.Trace([.. entries.ArgumentsOf(call), call.Source.RowId]);

    private IEnumerable<DataFault> Faults(LookupCall call, IRowReader data, int most)
    {
        var unknown = new Earliest(Passed(call).NotAmong(entries.FromRows.Project(entries.Keys)), Source.RowId);
        var rows = data.Read(new Ordered(unknown, most)).ToArray();
        var places = data.Locate(call.Source.Table, rows.Select(row => row.Text(Source.RowId)));
        return rows.Select(row => new DataFault(
            places[row.Text(Source.RowId)],
            call.Source.Columns,
            string.Join(", ", entries.Keys.Select(row.Text)),
            Reason));
    }
}

/// <summary>
/// What Theorem 1 assumes of a constructor, and only the data can show of a lookup: that it is a function, that it is
/// injective, and that it stays out of the others' ranges.
/// </summary>
internal abstract class LookupRequirement(LookupEntries entries, Relation violations) : Requirement(violations)
{
    protected LookupEntries Entries => entries;

    public sealed override ExchangeException Error(IReadOnlyList<object> listed, long total) =>
        ExchangeException.Listing(
            ErrorId.ConstructorCollision,
            "A lookup must give each node one IRI, which is no other node's. Mend its rows.",
            listed.Cast<string>(),
            total);

    /// <summary>Says where each of these traced entries came from.</summary>
    protected Func<Row, string> Locate(IRowReader data, IEnumerable<Row> traced)
    {
        var noRow = LookupEntries.NoRow.Text;
        var places = data.Locate(entries.Table.Table, traced.Select(row => row.Text(Source.RowId)).Except([noRow]));
        return row => row[Source.RowId] == noRow ? "from ELSE" : places[row.Text(Source.RowId)].Name;
    }
}

/// <summary>No two entries agree in the <paramref name="shared"/> columns.</summary>
/// <param name="fault">What the lookup does if they do.</param>
internal sealed class EntriesDiffer(LookupEntries entries, Relation all, ValueList<Field> shared, string fault)
    : LookupRequirement(entries, new Repeated(all.Project(shared)))
{
    public override string Description => $"{Entries.Constructor} never {fault}";

    public override IEnumerable<object> Explain(IRowReader data, int most)
    {
        var traced = Entries.Traced.Among(new Ordered(Violations, most));
        var runs = RowRun.Of(data.Read(new Ordered(traced.Project(shared.Union(traced.Fields)))), shared);
        var placeOf = Locate(data, runs.SelectMany(run => run.Rows));
        return from run in runs
               let list = run.Abridge(run.Rows.Select(row => $"{Describe(row)} ({placeOf(row)})"))
               select $"{Entries.Constructor} {fault}: {Wording.Printable(list)}.";
    }

    private string Describe(Row row) =>
        $"{Entries.Constructor}({string.Join(", ", Entries.Keys.Select(row.Text))}) is <{row[LookupEntries.Iri]}>";
}

/// <summary>No row gives an IRI that another constructor makes.</summary>
/// <param name="shared">Those of <see cref="LookupEntries.FromRows"/> that do.</param>
internal sealed class RangesDiffer(LookupEntries entries, Relation shared, Constructor other)
    : LookupRequirement(entries, shared)
{
    public override string Description => $"{Entries.Constructor} gives none of {other}'s IRIs";

    public override IEnumerable<object> Explain(IRowReader data, int most)
    {
        var traced = Entries.TracedFromRows.Among(Violations).Project([LookupEntries.Iri, Source.RowId]);
        var rows = data.Read(new Ordered(traced, most)).ToArray();
        var placeOf = Locate(data, rows);
        return rows.Select(row =>
            $"{placeOf(row)}: {Entries.Constructor} gives <{Wording.Printable(row.Text(LookupEntries.Iri))}>, "
            + $"which is one of {other}'s IRIs.");
    }
}
