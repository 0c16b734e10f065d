namespace Edac.Cli.Tests;

internal sealed class SbatchOptionsTests
{
    [TestCase("-a1-3", "--array")]
    [TestCase("-a 1-3", "--array")]
    [TestCase("-Hva1-3", "--array")]
    [TestCase("--time=5 --arr=1-3", "--array")]
    [TestCase("--site-flag --array 1-3", "--array")]
    [TestCase("-OW", "--wait")]
    [TestCase("--wra=true", "--wrap")]
    [TestCase("--test", "--test-only")]
    [TestCase("-Q", "--quiet")]
    [TestCase("--version", "--version")]
    [TestCase("--hold job.sh", "'job.sh'")]
    [TestCase("--time=5 short", "'short'")]
    [TestCase("-p short long", "'long'")]
    [TestCase("-c2 : -c4", "':'")]
    [TestCase("-- --hold", "'--'")]
    public void WhatWouldTakeOverTheSubmissionIsRefusedByName(string options, string named) => Assert.That(
        () => new SbatchOptions([options]), Throws.TypeOf<CommandException>().With.Message.Contains(named));

    [TestCase("-Aarray -Jwait -pa -t 30 -Hv")]
    [TestCase("--account a --acctg-freq=5 --wait-all-nodes=1 --wckey=W --verbose --qos=q")]
    [TestCase("--comment=-a1-3 --site-flag --nice=-5")]
    public void TheRestIsPassedOnAsItIs(string options) =>
        Assert.That(new SbatchOptions([options]).Words, Is.EqualTo(options.Split(' ')));

    [TestCase("-Meast,west")]
    [TestCase("-HM east,west")]
    [TestCase("--clusters=north --clusters east,west --cluster-constraint=x")]
    public void TheClustersAreThoseLastNamed(string options) =>
        Assert.That(new SbatchOptions([options]).Clusters, Is.EqualTo(new[] { "east", "west" }));
}
