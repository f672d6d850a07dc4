using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

// STRLANG(text, language) and STRDT(text, datatype). Their arguments are terms, and not only values.
internal sealed partial class RuleBinder
{
    private const string StrLang = "STRLANG";
    private const string StrDt = "STRDT";

    public static bool Annotates(Token name) => name.IsKeyword(StrLang) || name.IsKeyword(StrDt);

    private static Term AsText(Term text, string function) => text.Kind == RdfTermKind.Literal
        ? text
        : throw Mistakes.At(text.Location, $"{function} takes a text first, and not a node.");

    private static Term AsLanguage(Term language) => language switch
    {
        { Kind: not RdfTermKind.Literal } =>
            throw Mistakes.At(language.Location, "A language is a text, such as \"en\", and not a node."),
        { ConstantValue.Value: var tag } when !WellFormedness.Holds(RdfTerm.Literal(tag, Xsd.Language)) =>
            throw Mistakes.At(language.Location, $"{Wording.Quote(tag)} is not a language tag, such as en or pt-BR."),
        _ => language,
    };

    private static Term AsDatatype(Term datatype) => datatype switch
    {
        { Kind: not RdfTermKind.Iri } => throw Mistakes.At(
            datatype.Location,
            "A datatype must be an IRI.",
            "Write it as xsd:date, or make it from a column with IRI(...) or an IRI constructor."),
        { ConstantValue.Value: RdfVocabulary.LangString } =>
            throw Mistakes.At(datatype.Location, "rdf:langString needs a language.", "Use STRLANG."),
        { Constructor.Lookup: { } lookup } => throw Mistakes.At(
            datatype.Location,
            "A datatype cannot come from a LOOKUP.",
            $"Join {lookup.Table} in the rule's body, and give its {lookup.Result} to IRI(...)."),
        _ => datatype,
    };

    /// <summary>One literal, or with a <c>CASE</c> among terms in an argument, one for each branch.</summary>
    private Term[] Annotated(CallSyntax call)
    {
        var isLanguage = call.Name.IsKeyword(StrLang);
        var (function, second) = isLanguage ? (StrLang, "language") : (StrDt, "datatype");
        if (call.Arguments is not [var texts, var annotations])
        {
            throw Mistakes.At(
                call.Location,
                $"{function}(text, {second}) takes 2 arguments, but is given {call.Arguments.Count}.");
        }

        if (call.HasSuffix)
        {
            throw Mistakes.At(call.Location, $"{function} gives the {second}, so no @ or ^^ can follow it.");
        }

        return
        [
            .. from text in Alternatives(texts)
               from each in Alternatives(annotations)
               let annotation = isLanguage ? AsLanguage(each) : AsDatatype(each)
               select Term.Annotated(AsText(text, function), annotation) with { Location = call.Location },
        ];
    }
}
