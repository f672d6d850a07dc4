using ShexExchange.Rdf;

namespace ShexExchange.Shex;

/// <summary>
/// A schema in the form that validation needs. It knows no graph, and any number of threads may read it.
/// </summary>
/// <param name="Labels">
/// What a reference to each label asks: its own definition, or that of a shape that extends it.
/// </param>
internal sealed record CompiledSchema(
    IReadOnlyDictionary<RdfTerm, Formula> Labels,
    Formula? Start,
    CompiledShape[] Shapes,
    IReadOnlyList<string> Predicates)
{
    public int StratumCount => 1 + Shapes.Select(shape => shape.Stratum).DefaultIfEmpty().Max();
}
