using System.Text;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>Makes a constructor from its declaration.</summary>
internal sealed class ConstructorBinder(NameScope<Table> tables, string? baseIri)
{
    public Constructor Bind(ConstructorSyntax syntax)
    {
        var name = syntax.Name.Text;
        if (syntax.Name.IsKeyword("iri"))
        {
            throw Mistakes.At(
                syntax.Name.Location,
                $"A constructor cannot be called `{name}`, since IRI(x) takes a value as an IRI.");
        }

        if (syntax is { Kind: RdfTermKind.Literal, Shape: not null })
        {
            throw Mistakes.At(syntax.Name.Location, $"`{name}` makes literals, and a literal cannot have a shape.");
        }

        var scope = new NameScope<int>("parameter") { Advice = "Write {{ and }} for braces that are text." };
        for (var i = 0; i < syntax.Parameters.Count; i++)
        {
            scope.Declare(syntax.Parameters[i], i);
        }

        string[] parameters = [.. syntax.Parameters.Select(parameter => parameter.Text)];
        var template = syntax.Template is { } text ? ParseTemplate(text, scope) : null;
        var constructor = syntax.Kind switch
        {
            RdfTermKind.Iri =>
                Constructor.Iri(name, parameters, template is null ? null : AsIri(template, syntax.Template!.Location)),
            RdfTermKind.BlankNode => Constructor.Blank(name, parameters, template),
            RdfTermKind.Literal => Constructor.Literal(name, parameters, template!),
        };
        return constructor with
        {
            Shape = syntax.Shape,
            Location = syntax.Name.Location,
            Lookup = syntax.Lookup is null ? null : BindLookup(syntax.Lookup, parameters.Length),
            BaseIri = syntax.Lookup is null ? null : baseIri,
        };
    }

    private static Template ParseTemplate(Token token, NameScope<int> parameters)
    {
        var (parts, slots, part, text) = (new List<string>(), new List<int>(), new StringBuilder(), token.Text);
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is not ('{' or '}') || (i + 1 < text.Length && text[i + 1] == text[i]))
            {
                part.Append(text[i]);
                i += text[i] is '{' or '}' ? 1 : 0;
            }
            else if (text[i] == '{' && text.IndexOf('}', i) is >= 0 and var end)
            {
                var name = text[(i + 1)..end];
                slots.Add(parameters.Resolve(token with { Text = name is ['[', .. var inner, ']'] ? inner : name }));
                parts.Add(part.ToString());
                part.Clear();
                i = end;
            }
            else
            {
                throw Diagnostics.SyntaxError(
                    token.Location,
                    $"This template has a '{text[i]}' with no partner.",
                    "Write {{ and }} for braces that are text.");
            }
        }

        return new Template([.. parts, part.ToString()], slots);
    }

    private Template AsIri(Template template, SourceLocation location)
    {
        foreach (var c in string.Concat(template.Parts))
        {
            if (NameCharacters.IsBarredFromIri(c))
            {
                throw Mistakes.At(
                    location, $"An IRI cannot hold {Wording.Quote(c.ToString())}.", $"Write it as %{(int)c:X2}.");
            }
        }

        return Constructor.Absolute(template, baseIri)
            ?? throw Mistakes.At(
                location,
                "This template makes relative IRIs.",
                "Start it with a scheme such as http://, or declare BASE <...>.");
    }

    private Lookup BindLookup(LookupSyntax syntax, int arity)
    {
        var table = tables.Resolve(syntax.Table);
        Column[] columns = [.. syntax.Columns.Select(table.RequireColumn)];
        return columns.Length == arity + 1 && arity > 0
            ? new Lookup(table, columns[..^1], columns[^1])
            : throw Mistakes.At(
                syntax.Table.Location,
                $"This lookup names {Wording.Count(columns.Length, "column")} for {Wording.Count(arity, "parameter")}.",
                "Name one column for each parameter, then the one that holds the IRI.");
    }
}
