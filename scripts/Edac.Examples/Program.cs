using System.CommandLine;
using Edac.Examples;

var folder = new Option<string>("--out") { Description = "Gets a folder for each day.", Required = true };
var scale = new Option<int>("--scale")
{
    Description = "How many provinces to tie together, each with its own draw of sizes, prices and weather.",
    DefaultValueFactory = _ => 1,
};
var seed = new Option<int>("--seed")
{
    Description = "Another seed gives another system of the same shape.",
    DefaultValueFactory = _ => OntarioDay.DefaultSeed,
};
var equip = new Option<string?>("--equip")
{
    HelpName = "DAY",
    Description = "In their place, write a what-if day that adds storage, links, phase shifters and lost units to DAY.",
};
scale.Validators.Add(given =>
{
    if (given.Tokens is [var token] && int.TryParse(token.Value, out var value) && value < 1)
    {
        given.AddError("--scale must be 1 or more.");
    }
});

var command = new RootCommand("Writes the synthetic Ontario days.") { folder, scale, seed, equip };
command.SetAction(parsed =>
{
    if (parsed.GetValue(equip) is { } basePath)
    {
        return Equip(basePath, parsed.GetRequiredValue(folder));
    }

    foreach (var conditions in Conditions.All)
    {
        var day = OntarioDay.Build(conditions, parsed.GetValue(scale), parsed.GetValue(seed));
        Console.WriteLine(day.Write(Path.Combine(parsed.GetRequiredValue(folder), conditions.Name)));
    }

    return 0;
});
return command.Parse(args).Invoke();

static int Equip(string basePath, string folder)
{
    try
    {
        Console.WriteLine(EquippedDay.Write(basePath, folder));
        return 0;
    }
    catch (InvalidDataException error)
    {
        Console.Error.WriteLine(error.Message);
        return 2;
    }
}
