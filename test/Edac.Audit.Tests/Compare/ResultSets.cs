using System.Text.Json;
using Edac.Audit.Compare;

namespace Edac.Audit.Tests.Compare;

internal static class ResultSets
{
    public static ResultSet Set(params (string Name, string Text)[] files)
    {
        static TextTable Table(string text)
        {
            var lines = text.Split('\n').Select(line => line.Split(',')).ToList();
            return new TextTable(lines[0], lines[1..]);
        }

        return new ResultSet(
            files.Where(file => file.Name != "summary.json").ToDictionary(file => file.Name, file => Table(file.Text)),
            files.Where(file => file.Name == "summary.json")
                .ToDictionary(file => file.Name, file => JsonDocument.Parse(file.Text).RootElement));
    }
}
