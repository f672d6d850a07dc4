using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>Gathers where a mapping's SQL does not mean what its rules do, so that each is said once.</summary>
internal sealed class SqlCaveats(MappingDialect dialect)
{
    public const string NameDatabase = "To get the right spelling, import the setting with -RelationalSchema.";

    private readonly OrderedDictionary<string, string> _warningByDifference = [];
    private readonly SortedSet<string> _forEmbeddedEngine = new(StringComparer.Ordinal);

    public MappingDialect Dialect => dialect;

    /// <summary>Writes something in a form of the dialect, or refuses it if there is none.</summary>
    /// <param name="construct">What the rule has, as in <c>UPPER</c> or "a DOUBLE as text".</param>
    public string Write(SqlForm? form, string construct, SourceLocation location, params string[] operands)
    {
        if (form is null)
        {
            throw Mistakes.At(
                location,
                $"R2RML needs SQL for {construct}, and {dialect.Product} has none that means the same.",
                "Compute it in the database or in a query of the setting, or keep the setting as .exchange.");
        }

        if (form.Difference is { } difference)
        {
            Note(difference, construct, location);
        }

        if (dialect.Provider is null && form != SqlForm.Unchanged)
        {
            _forEmbeddedEngine.Add(construct);
        }

        return form.Fill(operands);
    }

    public void Note(string difference, string construct, SourceLocation location) => _warningByDifference.TryAdd(
        difference, $"{location}  The SQL for {construct} does not always give what the rule does. {difference}");

    public void Warn(Operation operation)
    {
        if (_forEmbeddedEngine.Count > 0)
        {
            operation.Warn($"The SQL for {Wording.List(_forEmbeddedEngine)} is written for {dialect.Product}, which "
                + $"runs queries on files. A database may refuse it, or give other values. {NameDatabase}");
        }

        _warningByDifference.Values.ToList().ForEach(operation.Warn);
    }
}
