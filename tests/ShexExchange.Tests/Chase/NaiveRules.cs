using System.Globalization;
using System.Text;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Settings;

namespace ShexExchange.Tests.Chase;

/// <summary>
/// Evaluates a setting's facts row by row, with no plan. It throws the error id that the real chase should give.
/// </summary>
internal sealed class NaiveRules(ExchangeSetting setting, IReadOnlyDictionary<Table, List<string[]>> rows)
{
    private readonly HashSet<(Constructor Lookup, string Arguments, string Iri)> _looked = [];
    private readonly Dictionary<(Table, int), ILookup<string, string[]>> _indexes = [];

    public static bool IsValid(Table table, IReadOnlyCollection<string[]> rows) =>
        rows.All(row => table.Columns.All(column => column.IsNullable || row[column.Index] is not null))
        && table.Dependencies.All(dependency => rows
            .Where(row => dependency.Left.All(column => row[column.Index] is not null))
            .GroupBy(row => Key(row, dependency.Left))
            .All(group => group.Select(row => Key(row, dependency.Right)).Distinct().Count() == 1));

    /// <summary>The fact's terms, for each match on which it holds.</summary>
    public List<RdfTerm[]> Evaluate(Fact fact) =>
    [
        .. Matches(fact.Body, [])
            .Where(match =>
                fact.Arguments.Select(argument => ValueOf(argument, match))
                    .ToList()
                    .TrueForAll(value => value is not null))
            .Select(match =>
                fact.Terms.Select(term => Make(term, [.. term.Arguments.Select(argument => ValueOf(argument, match))]))
                    .ToArray()),
    ];

    /// <summary>Call it after the facts, so that it knows which arguments went to ELSE.</summary>
    public void VerifyLookups()
    {
        var lookups = setting.Facts.All.SelectMany(fact => fact.Terms).Select(term => term.Constructor)
            .Where(each => each.Lookup is not null).Distinct();
        var entries =
            lookups.SelectMany(lookup => Entries(lookup).Select(entry => (Lookup: lookup, entry.Arguments, entry.Iri)))
                .Distinct().ToArray();
        Require(entries.All(entry => IriText.IsValid(entry.Iri)), ErrorId.InvalidValue);

        var templates = setting.Facts.All.SelectMany(fact => fact.Terms)
            .Where(term =>
                term is { Kind: RdfTermKind.Iri, Constructor: { Role: ConstructorRole.Declared, Spelling: not null } });
        var all = entries.Union(_looked).ToArray();
        Require(
            all.CountBy(entry => (entry.Lookup, entry.Arguments)).All(count => count.Value == 1)
            && all.CountBy(entry => (entry.Lookup, entry.Iri)).All(count => count.Value == 1)
            && entries.CountBy(entry => entry.Iri).All(count => count.Value == 1)
            && !entries.Any(
                entry => templates.Any(term => term.Constructor != entry.Lookup && CanMake(term, entry.Iri))),
            ErrorId.ConstructorCollision);
    }

    private static string Key(string[] row, IEnumerable<Column> columns) =>
        Key(columns.Select(column => row[column.Index]));

    private static string Key(IEnumerable<string> values) =>
        string.Concat(values.Select(value => value is null ? "N" : $"{value.Length}:{value}"));

    private static void Require(bool holds, ErrorId id)
    {
        if (!holds)
        {
            throw new ExchangeException(id, "The naive chase fails.");
        }
    }

    /// <summary>From left to right, and no further than is needed, so that a call fails only where it counts.</summary>
    private static string ValueOf(Expression expression, string[][] match)
    {
        switch (expression)
        {
            case Variable variable:
                return match[variable.Atom][variable.Column.Index];
            case FunctionCall { Function: Choice, Arguments: var all }:
                var taken = Choice.BranchesOf(all).FirstOrDefault(branch => ValueOf(branch.When, match) == "true");
                return ValueOf(taken?.Then ?? all[^1], match);
            case FunctionCall { Function: Junction junction } call:
                var (decisive, outcome) = junction.Decisive ? ("true", "false") : ("false", "true");
                foreach (var truth in call.Arguments.Select(each => ValueOf(each, match)))
                {
                    if (truth == decisive)
                    {
                        return truth;
                    }

                    outcome = truth is null ? null : outcome;
                }

                return outcome;
            case Compound compound:
                string[] operands = [.. compound.Operands.Select(operand => ValueOf(operand, match))];
                var value = compound.Apply(operands);
                Require(value is not null || operands.Contains(null), ErrorId.InvalidValue);
                return value;
            default:
                return (expression as Constant)?.Text;
        }
    }

    private static string Encode(string value, ArgumentEncoding encoding) =>
        string.Concat(value.EnumerateRunes().Select(c => encoding.Keeps(c)
            ? c.ToString()
            : string.Concat(
                Encoding.UTF8.GetBytes(c.ToString()).Select(b =>
                    (encoding == ArgumentEncoding.Label ? "_" : "%")
                    + b.ToString("X2", CultureInfo.InvariantCulture)))));

    private static bool CanMake(Term term, string iri)
    {
        var (spelling, pattern) = (term.Constructor.Spelling, new StringBuilder("^"));
        for (var i = 0; i < spelling.Parts.Count; i++)
        {
            pattern.Append(System.Text.RegularExpressions.Regex.Escape(spelling.Parts[i]))
                .Append(i == spelling.Slots.Count ? "$" : term.Arguments[spelling.Slots[i].Argument] switch
                {
                    Constant constant =>
                        System.Text.RegularExpressions.Regex.Escape(Encode(constant.Text, ArgumentEncoding.IriSafe)),
                    { Kind: ValueKind.Integer } => "(0|-?[1-9][0-9]*)",
                    _ => @"[\w.~%-]*",
                });
        }

        return System.Text.RegularExpressions.Regex.IsMatch(iri, pattern.ToString());
    }

    private IEnumerable<string[][]> Matches(Body body, string[][] match)
    {
        if (match.Length == body.Atoms.Count)
        {
            return Holds(body, match) ? [match] : [];
        }

        if (body.Atoms[match.Length].IsPiece)
        {
            var split = body.Splits.Single(each => each.Piece.Atom == match.Length);
            var pieces = split.Text.Evaluate(cell => ValueOf(cell, match))?.Split(split.Test.Separator) ?? [""];
            return pieces.SelectMany(piece => Matches(body, [.. match, [piece]]));
        }

        // One join is used as an index, only so that tests of thousands of rows are quick. Every condition is still
        // checked above.
        var table = body.Atoms[match.Length].Table;
        var join = body.Conditions.FirstOrDefault(each =>
            each is { Comparison: Comparison.Equal, Left: Variable own, Right: Variable earlier }
                && own.Atom == match.Length
                && earlier.Atom < match.Length);
        var candidates =
            join is null ? rows[table] : Index(table, ((Variable)join.Left).Column.Index)[ValueOf(join.Right, match)];
        return candidates.SelectMany(row => Matches(body, [.. match, row]));
    }

    /// <summary>What cannot fail is tested first.</summary>
    private bool Holds(Body body, string[][] match)
    {
        var conditions = body.Conditions.ToLookup(Failures.CanFail);
        var absences = body.Absences.ToLookup(absence =>
            absence.Body.AndInner.Any(inner => inner.Conditions.Any(Failures.CanFail)));
        return conditions[false].All(IsTrue) && absences[false].All(IsAbsent)
            && conditions[true].All(IsTrue)
            && absences[true].Select(IsAbsent).ToList().TrueForAll(isAbsent => isAbsent);

        bool IsTrue(Condition condition) => ValueOf(condition, match) == "true";

        bool IsAbsent(Absence absence) =>
            Matches(absence.Body, [.. absence.Outer.Select(atom => match[atom])]).ToList().Count == 0;
    }

    /// <summary>NULL joins nothing, and trying every such row with every other would take hours.</summary>
    private ILookup<string, string[]> Index(Table table, int column) =>
        _indexes.GetOrAdd(
            (table, column), _ => rows[table].Where(row => row[column] is not null).ToLookup(row => row[column]));

    private IEnumerable<(string Arguments, string Iri)> Entries(Constructor constructor) =>
        rows[constructor.Lookup.Table].Where(row =>
            constructor.Lookup.Keys.Append(constructor.Lookup.Result).All(column => row[column.Index] is not null))
            .Select(
                row => (Key(row, constructor.Lookup.Keys), Resolve(constructor, row[constructor.Lookup.Result.Index])));

    private static RdfTerm Annotated(RdfTerm text, RdfTerm annotation)
    {
        if (annotation.Kind == RdfTermKind.Literal)
        {
            return RdfTerm.Tagged(text.Value, annotation.Value);
        }

        Require(annotation.Value != RdfVocabulary.LangString, ErrorId.InvalidValue);
        Require(XsdLexical.IsValid(annotation.Value, Encoding.UTF8.GetBytes(text.Value)), ErrorId.InvalidValue);
        return RdfTerm.Literal(text.Value, annotation.Value);
    }

    private static string Resolve(Constructor constructor, string value) =>
        IriText.IsAbsolute(value) ? value : constructor.BaseIri + value;

    private RdfTerm Make(Term term, string[] arguments)
    {
        var constructor = term.Constructor;
        if (constructor.Halves is { Text.Parameters.Count: var count })
        {
            return Annotated(Make(term.TextHalf, arguments[..count]), Make(term.AnnotationHalf, arguments[count..]));
        }

        var text = constructor.Spelling?.Fill(slot => Encode(arguments[slot.Argument], slot.Encoding));
        if (constructor.Lookup is not null)
        {
            text = Entries(constructor)
                .Where(entry => entry.Arguments == Key(arguments))
                .Select(entry => entry.Iri)
                .FirstOrDefault()
                ?? text;
            Require(text is not null, ErrorId.InvalidValue);
            _looked.Add((constructor, Key(arguments), text));
        }

        var made = term.WithText(term.Kind == RdfTermKind.Iri ? Resolve(constructor, text) : text);
        Require(
            made.Kind == RdfTermKind.Iri
                ? IriText.IsValid(made.Value)
                : made.Datatype is null
                    || !XsdLexical.IsChecked(made.Datatype)
                    || XsdLexical.IsValid(made.Datatype, Encoding.UTF8.GetBytes(text)),
            ErrorId.InvalidValue);
        return made;
    }
}
