using System.Text.RegularExpressions;
using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>
/// A name by which a script means one of a table's constraints or indexes. The server may have chosen it.
/// </summary>
internal sealed partial class NamedConstraint
{
    private readonly Func<DraftConstraint, bool> _isInScope;

    private NamedConstraint(DraftTable table, string name, Func<DraftConstraint, bool> isInScope) =>
        (Table, Name, _isInScope) = (table, name, isInScope);

    public DraftTable Table { get; }

    public string Name { get; }

    public bool SeemsChosenByServer => ChosenByServer.IsMatch(Name);

    /// <summary>The names that SQL Server and PostgreSQL make up.</summary>
    [GeneratedRegex(@"^((?<primary>PK)|UQ|(?<foreign>FK)|(?<other>DF|CK))__"
        + @"|_((?<primary>pkey)|key|idx|(?<foreign>fkey)|(?<other>check|excl|not_null))\d*$")]
    private static partial Regex ChosenByServer { get; }

    public static NamedConstraint Constraint(DraftTable table, string name) =>
        new(table, name, constraint => !constraint.IsIndex);

    public static NamedConstraint Index(SchemaDraft draft, DraftTable table, string name) =>
        new(table, name, each => each.IsIndex || (each.IsKey && draft.Dialect.NamesIndexAfterKey));

    /// <summary>The tables with an index of this name. One that is not along the search path may be anywhere.</summary>
    public static List<DraftTable> TablesWithIndex(SchemaDraft draft, QualifiedName index)
    {
        var owners = draft.TablesWithConstraint(index.Last)
            .Where(table => Index(draft, table, index.Last).Find() is not null)
            .ToList();
        if (!draft.Dialect.KeepsIndexesInSchemas)
        {
            return owners;
        }

        var schemas = index.Parts.Count > 1 ? [index.Parts[^2]] : draft.SearchPath.Prepend(SchemaDraft.Temporary);
        var nearest = schemas.Select(schema => owners.FindAll(table => draft.IsIn(table, schema)))
            .FirstOrDefault(tables => tables.Count > 0);
        return nearest ?? (index.Parts.Count > 1 ? [] : owners);
    }

    public DraftConstraint? Find() => Table.ConstraintsCalled(Name).FirstOrDefault(_isInScope);

    /// <summary>
    /// The constraint of this name. Where there is none, it may be any that the script left unnamed, of the kind that
    /// the name suggests: SQL Server's choice is random, and PostgreSQL's depends on objects that are not tracked here.
    /// </summary>
    public List<DraftConstraint> Candidates(bool mustExist)
    {
        if (Find() is { } known)
        {
            return [known];
        }

        var chosen = ChosenByServer.Match(Name);
        var kind = chosen.Groups["primary"].Success ? ConstraintKind.PrimaryKey
            : chosen.Groups["foreign"].Success ? ConstraintKind.ForeignKey
            : ConstraintKind.Unique;
        var mayBeChosen = chosen.Success && (chosen.Index == 0 || char.IsAsciiDigit(Name[^1]));
        var unnamed = Table.Constraints.Where(each => each is { Name: null, Kind: not ConstraintKind.Other });
        return chosen.Groups["other"].Success || !(mustExist || mayBeChosen)
            ? []
            : [.. unnamed.Where(_isInScope).Where(constraint => !chosen.Success || constraint.Kind == kind)];
    }
}
