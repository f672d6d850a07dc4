using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>
/// Asks a database which values of two columns it finds equal. The answer is a table of pairs, each value spelled as
/// its own table has it, so that an exact join through the pairs gives what the server's join would.
/// </summary>
internal static class ServerJoin
{
    public const string LeftName = "left";
    public const string RightName = "right";

    /// <summary>Whether there is one database that can compare the two, in one statement.</summary>
    /// <param name="isReference">Whether they are compared as a foreign key on the left is with its parent.</param>
    public static bool IsPossible(JoinSide left, JoinSide right, bool isReference)
    {
        var goesByParent = isReference && left.Type.Collation is not null && right.Type.Collation is not null;
        var leftType = goesByParent ? left.Type with { Collation = right.Type.Collation } : left.Type;
        return right.Session == left.Session && left.Session.Driver.CanCompare(leftType, right.Type)
            && (left.Relation == right.Relation
                || !(left.Relation.WouldMislead(right.Relation) || right.Relation.WouldMislead(left.Relation)));
    }

    /// <summary>The pairs, in the columns <see cref="LeftName"/> and <see cref="RightName"/>.</summary>
    /// <inheritdoc cref="IsPossible" path="/param"/>
    public static DatabaseFeed Of(QualifiedName name, JoinSide left, JoinSide right, bool isReference)
    {
        var (session, driver) = (left.Session, left.Session.Driver);
        var leftOperand = isReference
            ? driver.AsReference(left.Column, right.Type)
            : driver.AsOperand(left.Column, right.Type);
        var rightOperand = driver.AsOperand(right.Column, left.Type);

        // In SQLite the collation of the first operand decides.
        var equals = driver.EqualityOf(left.Type, right.Type);
        var test = isReference ? $"r.operand {equals} l.operand" : $"l.operand {equals} r.operand";
        var pairs = new SourceRelation(
            $"({Spellings(left, leftOperand)}) AS l JOIN ({Spellings(right, rightOperand)}) AS r ON {test}",
            [new SourceColumn(LeftName, "l.v", left.Type), new SourceColumn(RightName, "r.v", right.Type)])
        {
            CommonTables = [.. left.Relation.CommonTables.Union(right.Relation.CommonTables)],
            Options = left.Relation.Options ?? right.Relation.Options,
        };
        return new DatabaseFeed(session, name, _ => pairs) { IsEcho = true };
    }

    /// <summary>
    /// One row for each way in which a value is spelled. A plain <c>DISTINCT</c> would drop <c>ABC</c> for <c>abc</c>,
    /// and with none, a join that is on no key could give the square of the rows.
    /// </summary>
    private static string Spellings(JoinSide side, string operand) =>
        $"SELECT DISTINCT {side.Column.Sql} AS v, {operand} AS operand, "
        + $"{side.Session.Driver.Spelling(side.Column)} AS spelling FROM {side.Relation.From}";
}

/// <summary>One column of a table, a view or a query in an open database.</summary>
internal sealed record JoinSide(DatabaseSession Session, SourceRelation Relation, SourceColumn Column)
{
    public ColumnType Type => Column.Type;
}
