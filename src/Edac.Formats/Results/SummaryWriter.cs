using System.Text.Encodings.Web;
using System.Text.Json;
using Edac.Market;

namespace Edac.Formats;

internal sealed class SummaryWriter(Utf8JsonWriter json)
{
    private const int GapDecimals = 10;
    private const int SecondDecimals = 3;

    /// <summary>For a file that people read: letters and quotes stand as they are.</summary>
    public static JsonWriterOptions Options { get; } = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static byte[] ToBytes(DayResults results)
    {
        using var file = new MemoryStream();
        using (var json = new Utf8JsonWriter(file, Options))
        {
            new SummaryWriter(json).Write(results);
        }

        file.WriteByte((byte)'\n');
        return file.ToArray();
    }

    private void Write(DayResults results)
    {
        json.WriteStartObject();
        json.WriteNumber("format", DayKeys.CurrentFormat);
        json.WriteString("name", results.Name);
        json.WriteString("date", results.Date?.ToString("yyyy-MM-dd"));
        WriteNumber("hours", results.Hours);
        WriteNumber("final_hour", results.FinalHour);
        WriteSettings(results.Settings);
        json.WriteString("status", ResultNames.Of(results.Status));
        WriteNumber("total_cost", results.TotalCost);
        WriteMoney(results.Money);
        WriteTexts("warnings", results.Warnings);
        json.WriteStartArray("passes");
        foreach (var pass in results.Passes)
        {
            WritePass(pass);
        }

        json.WriteEndArray();
        json.WriteBoolean("follows_previous", results.FollowsPrevious);
        WriteNumber("initial_net_import_mw", results.InitialNetImportMw);
        WriteNumber("final_net_import_mw", results.FinalNetImportMw);
        WriteAudit(results.Audit);
        WriteTimings(results.Timings);
        WriteNamedTexts("versions", results.Versions);
        WriteNamedTexts("input_hashes", results.InputHashes);
        json.WriteEndObject();
    }

    private void WriteSettings(Settings settings)
    {
        json.WriteStartObject(SettingKeys.Spec.Name);
        json.WriteString(SettingKeys.PowerFlow.Name, ResultNames.Of(settings.PowerFlow));
        json.WriteString(SettingKeys.Losses.Name, ResultNames.Of(settings.Losses));
        json.WriteBoolean(SettingKeys.NMinus1.Name, settings.NMinus1);
        json.WriteString("islanding", ResultNames.Of(settings.Islanding));
        json.WriteNumber(SettingKeys.Gap.Name, settings.Gap);
        json.WriteNumber(SettingKeys.TimeLimitS.Name, settings.TimeLimitS);
        json.WriteNumber(SettingKeys.PriceMultiplier.Name, settings.PriceMultiplier);
        json.WriteNumber(SettingKeys.RampUpFraction.Name, settings.RampUpFraction);
        json.WriteNumber(SettingKeys.Reserve10EnergyFactor.Name, settings.Reserve10EnergyFactor);
        json.WriteNumber(SettingKeys.Reserve30EnergyFactor.Name, settings.Reserve30EnergyFactor);
        json.WriteEndObject();
    }

    private void WritePass(PassResults pass)
    {
        json.WriteStartObject();
        json.WriteNumber("pass", pass.Pass);
        WriteNumber("objective", pass.Objective);
        WriteNumber("bound", pass.Bound);
        WriteWord("bound_kind", pass.BoundKind);
        WriteNumber("gap", pass.Gap, GapDecimals);
        WriteWord("stopped_by", pass.StoppedBy);
        WriteNumber("violation_cost", pass.ViolationCost);
        json.WriteNumber("security_iterations", pass.SecurityIterations);
        WriteNumber("seconds", pass.Seconds, SecondDecimals);
        json.WriteEndObject();
    }

    private void WriteMoney(MoneyTotals? money)
    {
        if (money is null)
        {
            json.WriteNull("money");
            return;
        }

        json.WriteStartObject("money");
        foreach (var key in MoneyKeys.All)
        {
            WriteNumber(key.Name, key.Of(money));
        }

        json.WriteEndObject();
    }

    private void WriteAudit(AuditRecord? audit)
    {
        if (audit is null)
        {
            json.WriteNull("audit");
            return;
        }

        json.WriteStartObject("audit");
        json.WriteBoolean("passed", audit.Passed);
        json.WriteNumber("checks", audit.Checks);
        WriteTexts("findings", audit.Findings);
        WriteTexts("warnings", audit.Warnings);
        WriteTexts("proof", audit.Proof);
        json.WriteEndObject();
    }

    private void WriteTimings(IReadOnlyList<TimeSpent> timings)
    {
        json.WriteStartArray("timings");
        foreach (var timing in timings)
        {
            json.WriteStartObject();
            json.WriteString("step", timing.Step);
            WriteNumber("seconds", timing.Seconds, SecondDecimals);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteNumber(string name, double? number, int decimals = CsvOutput.UsualDecimals)
    {
        json.WritePropertyName(name);
        var text = number is { } given && !double.IsInfinity(given) ? DecimalText.Of(given, decimals) : "null";
        json.WriteRawValue(text, skipInputValidation: true);
    }

    private void WriteWord(string name, Enum? value) =>
        json.WriteString(name, value is null ? null : ResultNames.Of(value));

    private void WriteTexts(string name, IReadOnlyList<string> texts)
    {
        json.WriteStartArray(name);
        foreach (var text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    private void WriteNamedTexts(string name, IReadOnlyDictionary<string, string> texts)
    {
        json.WriteStartObject(name);
        foreach (var key in texts.Keys.Order(StringComparer.Ordinal))
        {
            json.WriteString(key, texts[key]);
        }

        json.WriteEndObject();
    }
}
