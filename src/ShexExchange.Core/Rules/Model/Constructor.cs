using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Rules;

internal enum ConstructorRole
{
    /// <summary>Declared with <c>IRI</c>, <c>BLANK</c> or <c>LITERAL</c>.</summary>
    Declared,

    /// <summary>Takes no argument, and makes one term.</summary>
    Constant,

    /// <summary>Takes one value as it is: a bare variable, or <c>IRI(x)</c>.</summary>
    Verbatim,

    /// <summary><c>STRLANG</c> or <c>STRDT</c>: a literal whose language or datatype comes from the data.</summary>
    Annotated,
}

/// <summary>The two constructors within <c>STRLANG</c> or <c>STRDT</c>. The text's arguments come first.</summary>
/// <param name="Annotation">Makes a literal that is the language, or an IRI that is the datatype.</param>
internal sealed record ConstructorPair(Constructor Text, Constructor Annotation);

/// <summary>The IRI in column <see cref="Result"/> of the row whose <see cref="Keys"/> are the arguments.</summary>
internal sealed record Lookup(Table Table, IReadOnlyList<Column> Keys, Column Result);

/// <summary>
/// The paper's <c>f</c>: a way to make an RDF term from values. Constants and plain values are constructors too, so
/// that every term of a rule is one call. Within a setting, a constructor is known by its name.
/// </summary>
internal sealed record Constructor
{
    private Constructor(
        ConstructorRole role, RdfTermKind kind, string name, IReadOnlyList<string> parameters, Template? template) =>
        (Role, Kind, Name, Parameters, Template, Spelling) = (role, kind, name, parameters, template, template);

    /// <summary>A bare variable: the literal of its value.</summary>
    public static Constructor Value { get; } =
        new(ConstructorRole.Verbatim, RdfTermKind.Literal, "", ["value"], Template.Identity);

    public ConstructorRole Role { get; }

    public RdfTermKind Kind { get; }

    public string Name { get; }

    public IReadOnlyList<string> Parameters { get; }

    /// <summary>
    /// The template as it was declared, but absolute. For a lookup it is the <c>ELSE</c>. Null where none was given.
    /// </summary>
    public Template? Template { get; }

    /// <summary>
    /// What makes the IRI, label or literal text from the arguments. Null only for a lookup with no <c>ELSE</c>.
    /// </summary>
    public Template? Spelling { get; private init; }

    public Lookup? Lookup { get; init; }

    /// <summary>
    /// What goes before a text that is not an absolute IRI, where the data decides that: in <c>IRI(x)</c>, a lookup, or
    /// a template such as <c>{+x}</c> (R2RML, section 11.2).
    /// </summary>
    public string? BaseIri { get; init; }

    /// <summary>The label of the shape that every node it makes has.</summary>
    public RdfTerm? Shape { get; init; }

    public RdfTerm? ConstantValue { get; private init; }

    /// <summary>Null unless it is <see cref="ConstructorRole.Annotated"/>.</summary>
    public ConstructorPair? Halves { get; private init; }

    public SourceLocation Location { get; init; }

    /// <summary>What every text that it makes is sure to begin with.</summary>
    public string FixedPrefix =>
        this is { Lookup: null, BaseIri: null, Spelling: { } spelling } ? spelling.Parts[0] : "";

    /// <summary>Whether only the data can tell if what it makes is an IRI.</summary>
    public bool NeedsIriCheck =>
        Kind == RdfTermKind.Iri && Spelling is { } spelling
        && (!IriText.IsAbsolute(spelling.Parts[0])
            || spelling.Slots.Any(slot => slot.Encoding == ArgumentEncoding.None));

    public static Constructor Constant(RdfTerm term) =>
        new(ConstructorRole.Constant, term.Kind, term.ToString(), [], Template.Fixed(term.Value))
        {
            ConstantValue = term,
        };

    /// <summary><c>IRI(x)</c>.</summary>
    public static Constructor VerbatimIri(string? baseIri) =>
        new(ConstructorRole.Verbatim, RdfTermKind.Iri, "IRI", ["value"], Template.Identity) { BaseIri = baseIri };

    /// <param name="template">As <see cref="Absolute"/> gives it. Its slots say how each value is encoded.</param>
    public static Constructor Iri(string name, IReadOnlyList<string> parameters, Template? template, string? baseIri) =>
        new(ConstructorRole.Declared, RdfTermKind.Iri, name, parameters, template)
        {
            BaseIri = template is not null && MayTakeSchemeFromValue(template) ? baseIri : null,
        };

    public static Constructor Literal(string name, IReadOnlyList<string> parameters, Template template) =>
        new(ConstructorRole.Declared, RdfTermKind.Literal, name, parameters, template);

    public static Constructor Annotated(Constructor text, Constructor annotation)
    {
        var name = annotation.Kind == RdfTermKind.Literal ? "STRLANG" : "STRDT";
        string[] parameters = [.. text.Parameters, .. annotation.Parameters];
        return new(ConstructorRole.Annotated, RdfTermKind.Literal, name, parameters, text.Spelling)
        {
            Halves = new ConstructorPair(text, annotation),
        };
    }

    /// <summary>
    /// With a template, the label is <c>t</c> and the encoded text. Without, it is <c>c</c> and the name, then a hyphen
    /// and each argument. No encoded text has a hyphen, so the second kind never collides. Saved graphs depend on these
    /// labels.
    /// </summary>
    public static Constructor Blank(string name, IReadOnlyList<string> parameters, Template? template)
    {
        const ArgumentEncoding Label = ArgumentEncoding.Label;
        var hyphenated = Template.InOrder([.. parameters.Select(_ => "-"), ""]);
        var spelling = template is null
            ? hyphenated.WithPrefix("c" + Label.Encode(name))
            : new Template([.. template.Parts.Select(part => Label.Encode(part))], template.Slots).WithPrefix("t");
        return new(ConstructorRole.Declared, RdfTermKind.BlankNode, name, parameters, template)
        {
            Spelling = spelling.WithEncoding(Label),
        };
    }

    /// <summary>
    /// The template as an IRI's: behind the base if it is always relative. Null if it is, and there is no base.
    /// </summary>
    public static Template? Absolute(Template template, string? baseIri)
    {
        var mayHaveScheme = IriText.IsAbsolute(template.Fill(_ => "x")) || MayTakeSchemeFromValue(template);
        return mayHaveScheme ? template : baseIri is null ? null : template.WithPrefix(baseIri);
    }

    /// <summary>A value from the data, as an IRI.</summary>
    public string Resolve(string value) => IriText.IsAbsolute(value) ? value : BaseIri + value;

    /// <summary>The IRI, label or text that its template makes of these values. Null if it has no template.</summary>
    public string? Spell(IReadOnlyList<string> arguments) =>
        Spelling?.Spell(arguments) is not { } text ? null : NeedsIriCheck ? Resolve(text) : text;

    public bool Equals(Constructor? other) =>
        other is not null && (Role, Name, BaseIri, Halves) == (other.Role, other.Name, other.BaseIri, other.Halves);

    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Name;

    /// <summary>Whether the colon that ends a scheme can be a value's. Most encodings take that away.</summary>
    private static bool MayTakeSchemeFromValue(Template template)
    {
        var start = template.Parts[0];
        foreach (var (slot, following) in template.Slots.Zip(template.Parts.Skip(1)))
        {
            if (slot.Encoding.Keeps(':'))
            {
                return !IriText.IsAbsolute(start) && IriText.IsAbsolute(start + "x:");
            }

            start += "x" + following;
        }

        return false;
    }
}
