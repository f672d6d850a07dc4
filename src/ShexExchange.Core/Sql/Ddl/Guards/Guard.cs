using System.Text.RegularExpressions;
using ShexExchange.Errors;

namespace ShexExchange.Sql;

/// <summary>
/// What decides whether a branch runs, as far as it is one of the ways to make a script safe to run twice.
/// </summary>
internal abstract partial record Guard
{
    /// <summary>One of which nothing is known: that of a loop or a handler, or a test of the data.</summary>
    public static Guard Unknown { get; } = new Tests([null]);

    /// <summary>That of a statement whose failure is caught only if what it creates exists.</summary>
    public static Guard UnlessDuplicate { get; } = new NoDuplicate();

    /// <summary>How Entity Framework asks whether a migration is still to run, whatever it calls its table.</summary>
    [GeneratedRegex(
        @"^NOT\s+EXISTS\s*\([^()]*(__(EF)?Migrations?History|WHERE\s+\W?Migration_?Id\W?\s*=)[^()]*\)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex HistoryTest { get; }

    public virtual Guard Negated => Unknown;

    public static Guard Read(SqlCursor condition, SchemaDraft draft)
    {
        try
        {
            condition = condition.Unwrapped();
            if (HistoryTest.IsMatch(condition.Span.Text))
            {
                return new NotYetMigrated();
            }

            var tests = new List<CatalogTest?>();
            do
            {
                tests.Add(CatalogTestReader.Read(condition.Until("AND"), draft));
            }
            while (condition.Accept("AND"));
            return new Tests(tests);
        }
        catch (ExchangeException error) when (error.Id == ErrorId.SyntaxError)
        {
            // A string in it was no name after all.
            return Unknown;
        }
    }

    /// <summary>Whether a branch that made these changes runs, or has run in an earlier deployment.</summary>
    /// <param name="wouldFail">Whether one of its statements could not be applied.</param>
    public abstract bool Held(List<Change> changes, bool wouldFail, SchemaChanges schema);

    /// <summary>Whether what the branch does to this subject is so even if the branch does not run.</summary>
    public virtual bool Ensures(Subject subject, SchemaDraft draft) => false;

    private sealed record NotYetMigrated : Guard
    {
        public override bool Held(List<Change> changes, bool wouldFail, SchemaChanges schema) => true;
    }

    private sealed record NoDuplicate : Guard
    {
        public override bool Held(List<Change> changes, bool wouldFail, SchemaChanges schema) =>
            !wouldFail && !changes.Exists(change => change is NameChange { WasUncertain: true });
    }

    /// <param name="All">Those that <c>AND</c> joins, with null for each that is no test of the catalog.</param>
    private sealed record Tests(IReadOnlyList<CatalogTest?> All) : Guard
    {
        public override Guard Negated =>
            All is [{ } only] ? new Tests([only with { WantsAbsent = !only.WantsAbsent }]) : Unknown;

        public override bool Held(List<Change> changes, bool wouldFail, SchemaChanges schema) =>
            !wouldFail && All.All(test => test?.Held(changes, schema) == true);

        public override bool Ensures(Subject subject, SchemaDraft draft) =>
            All is [{ } only] && only.Ensures(subject, draft);
    }
}
