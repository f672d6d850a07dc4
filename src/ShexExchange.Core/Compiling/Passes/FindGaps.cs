using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Languages;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Shapes;

namespace ShexExchange.Compiling;

/// <summary>
/// Finds the nodes that lack a property which one of their shapes requires, and sorts them by what they need.
/// </summary>
internal sealed class FindGaps(
    ProgramBuilder program, MatchedRules rules, Forecast forecast, ClassRelations classes, Prefixes prefixes)
{
    /// <summary>Each question is a join. An engine plans a deep tree of them slowly, or not at all.</summary>
    private const int MostQuestionsInAStep = 12;

    private readonly List<Gap> _gaps = [];
    private readonly List<UnforeseenCases> _unforeseen = [];

    public static ShapedNodes AddTo(
        ProgramBuilder program, MatchedRules rules, Forecast forecast, ClassRelations classes, Prefixes prefixes)
    {
        var pass = new FindGaps(program, rules, forecast, classes, prefixes);
        foreach (var need in forecast.Needs)
        {
            pass.Find(need);
        }

        if (pass._unforeseen.Count > 0)
        {
            program.Add(new Expect(Union.All(pass._unforeseen.Select(cases => cases.Answers.WithoutColumns()))));
        }

        return new ShapedNodes(forecast.Families, classes, pass._gaps, pass._unforeseen);
    }

    private void Find(Need need)
    {
        var lacking = need.Required.GroupBy(constraint => constraint.IsExtra ? constraint : null)
            .Select(alike => Lacking(need.Family, [.. alike]))
            .OfType<Relation>()
            .ToList();
        if (lacking.Count == 0)
        {
            return;
        }

        var owner = need.HasQuestions ? need.Family.Name : need.Shapes.Single().Name;
        var name = $"{owner} without {prefixes.ShortenPredicate(need.Predicate)}";
        var nodes = program.Define(name, Union.Any(lacking).Distinct());
        foreach (var questions in Questions(need).Chunk(MostQuestionsInAStep))
        {
            nodes = program.Define($"{name} sorted", questions.Aggregate<Question, Relation>(nodes, Ask));
        }

        ValueList<Field> answers = [.. nodes.Fields.Except(need.Family.Layout.Fields)];
        var (situations, areAll) = forecast.CasesOf(need);
        ValueList<ValueList<Constant>> foreseen = [.. situations.Select(situation => AnswersIn(need, situation))];
        foreach (var (situation, given) in situations.Zip(foreseen))
        {
            var members = nodes.Where(answers.Zip(given, (answer, value) => answer.IsEqualTo(value)));
            var own = need.HasQuestions
                ? program.Define($"{name} as {situation.Shapes}", members.Project(need.Family.Layout.Fields))
                : nodes;
            _gaps.Add(new Gap(need.Family, own, situation.Completion));
        }

        if (!areAll)
        {
            var others = nodes.Project(answers).NotAmong(new LiteralRows(answers, foreseen)).Distinct();
            _unforeseen.Add(new UnforeseenCases(need, program.Define($"{name} unforeseen", others)));
        }
    }

    private static ValueList<Constant> AnswersIn(Need need, Situation situation) =>
        [.. need.AnswersIn(situation).Select(answer => Constant.Of(answer ? 1 : 0))];

    private static Relation Ask(Relation nodes, Question question)
    {
        var names = new DistinctNames(nodes.Fields.Select(field => field.Name));
        var name = names.Claim(ProgramBuilder.Identifier(question.Words));
        return question.Yes.Count == 0
            ? nodes.Project([.. nodes.Fields, new Output(name, Constant.Of(0))])
            : new Marked(nodes, Union.Any(question.Yes), new Field(name, ValueKind.Integer));
    }

    /// <summary>In the order of <see cref="Need.AnswersIn"/>.</summary>
    private IEnumerable<Question> Questions(Need need)
    {
        if (!need.HasQuestions)
        {
            return [];
        }

        var (family, predicate) = (need.Family, need.Predicate);
        Question[] hasValue = need.Extras.Count > 0 ? [new("has value", Subjects(family, predicate, []))] : [];
        return
        [
            .. hasValue,
            .. need.Shapes.Select(shape => new Question($"is {shape}", [classes[new NodeClass(family, shape)]])),
            .. need.Extras.Select(
                extra => new Question($"meets {extra.Owner}", Subjects(family, predicate, extra.Values))),
        ];
    }

    /// <summary>
    /// The nodes that have a constraint's shape and no value that counts for it. Null if the plans show that there is
    /// none.
    /// </summary>
    /// <param name="alike">Constraints on one predicate, for which the same values count.</param>
    private Relation? Lacking(Family family, PropertyConstraint[] alike)
    {
        var supplied = Subjects(family, alike[0].Predicate, alike[0].IsExtra ? alike[0].Values : []);
        var doubtful = alike.SelectMany(each => Doubtful(new NodeClass(family, each.Owner), supplied)).ToList();
        if (doubtful.Count == 0)
        {
            return null;
        }

        var nodes = Union.Any(doubtful);
        return supplied.Count == 0 ? nodes : nodes.NotAmong(Union.Any(supplied));
    }

    /// <summary>The parts of a class that are not plainly among the supplied nodes.</summary>
    private Relation[] Doubtful(NodeClass nodes, List<Relation> supplied)
    {
        var sources = classes.SourcesOf(nodes);
        var doubtful = sources.Where(source => !supplied.Exists(source.IsWithin)).ToArray();
        return doubtful.Length > 1 && doubtful.Length == sources.Count ? [classes[nodes]] : doubtful;
    }

    /// <summary>
    /// For each fact that may give it, the nodes that have a value for the predicate which meets the tests.
    /// </summary>
    private List<Relation> Subjects(Family family, string predicate, IReadOnlyList<NodeConstraint> tests) =>
    [
        .. from fact in family.Outgoing
           let all = rules.MatchesOf(fact, predicate)
           let matches = all is null ? null : MeetsConstraints.Narrow(all, fact.Object, tests, meets: true)
           where matches is not null
           select matches.Project(matches.Columns(fact.Subject, family.Layout)),
    ];

    /// <param name="Yes">The nodes for which the answer is yes.</param>
    private sealed record Question(string Words, IReadOnlyList<Relation> Yes);
}
