namespace Edac.Audit.Verify;

/// <param name="Pass">Null where the finding is about the whole run.</param>
/// <param name="Hour">Hour-ending, from 1.</param>
/// <param name="Subject">The resource, bus, facility or limit.</param>
/// <param name="Amount">By how much the rule is broken, in the unit that the message gives.</param>
internal sealed record Finding(Rule Rule, int? Pass, int? Hour, string? Subject, double? Amount, string Message)
{
    public override string ToString()
    {
        string?[] place = [Pass is null ? null : $"pass {Pass}", Hour is null ? null : $"hour {Hour}", Subject];
        var where = string.Join(", ", place.OfType<string>());
        var rule = Rule.Section is null ? Rule.Name : $"{Rule.Name} ({Rule.Section})";
        return where.Length == 0 ? $"{rule}: {Message}" : $"{rule}: {where}: {Message}";
    }
}
