using System.Text;
using ShexExchange.Expressions;

namespace ShexExchange.Languages;

/// <summary>A language of patterns that has no escape, and in which a character in brackets is plain.</summary>
/// <param name="AnyText">Stands for <c>%</c>.</param>
/// <param name="AnyCharacter">Stands for <c>_</c>.</param>
internal sealed record BracketPatterns(char AnyText, char AnyCharacter)
{
    /// <summary>The bracket comes first, so that replacing one after another replaces nothing twice.</summary>
    private char[] Special => ['[', AnyText, AnyCharacter];

    /// <summary>The pattern that means the same. Null if it has an escape and is not known beforehand.</summary>
    public Expression? Translate(Expression pattern, char? escape)
    {
        if (pattern is Constant constant)
        {
            return Constant.Of(Translate(constant.Text, escape));
        }

        var changed = Special.Union("%_").Where(character => Translate(character) != $"{character}");
        return escape is not null ? null : changed.Aggregate(pattern, (text, character) =>
            new Replace().Of(text, Constant.Of($"{character}"), Constant.Of(Translate(character))));
    }

    private string Translate(string pattern, char? escape)
    {
        var translated = new StringBuilder();
        for (var i = 0; i < pattern.Length; i++)
        {
            var isEscape = pattern[i] == escape && i + 1 < pattern.Length;
            translated.Append(isEscape ? Plain(pattern[++i]) : Translate(pattern[i]));
        }

        return translated.ToString();
    }

    private string Translate(char character) => character switch
    {
        '%' => $"{AnyText}",
        '_' => $"{AnyCharacter}",
        _ => Plain(character),
    };

    private string Plain(char character) => Special.Contains(character) ? $"[{character}]" : $"{character}";
}
