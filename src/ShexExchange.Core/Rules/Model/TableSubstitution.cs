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
        Atom[] atoms = [.. rule.Body.Atoms.Select(atom => atom with { Table = tables[atom.Table] })];
        Condition[] conditions = [.. rule.Body.Conditions.Select(each => (Condition)each.Substitute(MoveVariable))];
        HeadTriple[] triples = [.. rule.Triples.Select(triple => triple.Map(MoveTerm))];
        return new Rule(new Body(atoms, conditions), triples, [.. rule.Nodes.Select(MoveTerm)], rule.Location)
        {
            IsTriplesMap = rule.IsTriplesMap,
        };

        Expression MoveVariable(ColumnReference reference)
        {
            var variable = (Variable)reference;
            return variable with { Column = ColumnIn(atoms[variable.Atom].Table, variable.Column) };
        }

        Term MoveTerm(Term term) => term with
        {
            Constructor = constructors.GetValueOrDefault(term.Constructor, term.Constructor),
            Arguments = [.. term.Arguments.Select(argument => argument.Substitute(MoveVariable))],
        };
    }

    private Column ColumnIn(Table table, Column old) =>
        sameAs?.GetValueOrDefault(table.Columns[old.Index]) ?? table.Columns[old.Index];
}
