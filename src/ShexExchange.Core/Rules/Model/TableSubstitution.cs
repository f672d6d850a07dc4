using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Rules;

/// <summary>Takes lookups and rules from a setting's tables to those that replace them.</summary>
/// <param name="sameAs">Columns of the new tables that are not to be read, each with its stand-in.</param>
internal sealed class TableSubstitution(Dictionary<Table, Table> tables, IReadOnlyDictionary<Column, Column>? sameAs)
{
    public Constructor Apply(Constructor constructor)
    {
        if (constructor.Lookup is not { } lookup)
        {
            return constructor;
        }

        var table = tables[lookup.Table];
        Column[] keys = [.. lookup.Keys.Select(key => ColumnIn(table, key))];
        return constructor with { Lookup = new Lookup(table, keys, ColumnIn(table, lookup.Result)) };
    }

    /// <param name="constructors">The declared ones, each with what has been made of it.</param>
    public Rule Apply(Rule rule, Dictionary<Constructor, Constructor> constructors)
    {
        var body = rule.Body.Map(Apply);
        HeadTriple[] triples = [.. rule.Triples.Select(triple => triple.Map(Move))];
        return new Rule(body, triples, [.. rule.Nodes.Select(Move)], rule.Location)
        {
            IsTriplesMap = rule.IsTriplesMap,
        };

        Term Move(Term term) => term.Over(CellsIn(body.Atoms)) with
        {
            Constructor = constructors.GetValueOrDefault(term.Constructor, term.Constructor),
        };
    }

    private Body Apply(Body body)
    {
        Atom[] atoms = [.. body.Atoms.Select(atom => atom.IsPiece ? atom : atom with { Table = tables[atom.Table] })];
        return new(atoms, [.. body.Conditions.Select(each => each.Over(CellsIn(atoms)))]) { Absences = body.Absences };
    }

    private Func<ColumnReference, Expression> CellsIn(IReadOnlyList<Atom> atoms) => reference =>
    {
        var variable = (Variable)reference;
        return variable with { Column = ColumnIn(atoms[variable.Atom].Table, variable.Column) };
    };

    private Column ColumnIn(Table table, Column old) =>
        sameAs?.GetValueOrDefault(table.Columns[old.Index]) ?? table.Columns[old.Index];
}
