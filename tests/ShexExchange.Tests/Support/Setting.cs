using ShexExchange.Languages;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Text;

namespace ShexExchange.Tests;

internal static class Setting
{
    /// <summary>The namespace of the empty prefix in <see cref="Parse"/>.</summary>
    public const string Ns = "http://ex.org/";

    /// <summary>
    /// Reads a setting in which the empty prefix is declared, on the text's first line so that lines keep their
    /// numbers.
    /// </summary>
    public static ExchangeSetting Parse(string text) =>
        SettingReader.Read(SourceText.FromString($"PREFIX : <{Ns}> {text}"), Operation.Unattended);

    public static ExchangeSetting Case(string path) =>
        SettingReader.Read(SourceText.FromFile(Repository.Case(path)), Operation.Unattended);
}
