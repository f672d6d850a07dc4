namespace ShexExchange.Reports;

public enum ReportFormat
{
    Html,
    Sarif,
}
