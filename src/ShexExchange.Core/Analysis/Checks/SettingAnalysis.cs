using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Analysis;

/// <summary>The work that the checks of one setting share, so that a report of them all does it once.</summary>
internal sealed record SettingAnalysis(SettingIndex Index, Consistency Consistency)
{
    public static SettingAnalysis Of(ExchangeSetting setting, Operation operation)
    {
        var index = SettingIndex.Of(setting.AsChecked(), operation);
        return new SettingAnalysis(index, new Consistency(index));
    }
}
