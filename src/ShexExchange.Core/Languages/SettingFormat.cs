namespace ShexExchange.Settings;

public enum SettingFormat
{
    Exchange,
    R2RML,
}
