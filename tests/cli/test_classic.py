from support import DATA, CommandTest, needs_data

SIZE = "--vertices 1000 --edges 20000"


class Classic(CommandTest):
    def mean_edges(self, words, *more, count=10):
        return self.json(f"generate {words}", *more, "--count", count, "--seed", 1, "-o", "set")["edges"] / count

    def test_the_edges_that_are_asked_for_are_expected(self):
        for words in ("dcsbm --blocks 50", "dcsbm --blocks 10 --exponent 2.1", "mmsb --blocks 50", "chung-lu --exponent 2.1",
                      "bter --exponent 2.1 --clustering 0.3"):
            self.assertAlmostEqual(self.mean_edges(f"{words} {SIZE}") / 20000, 1, delta=0.01, msg=words)

    def test_what_cannot_be_met_is_refused_or_said(self):
        for words in ("dcsbm --blocks 2", "mmsb --blocks 2", "chung-lu", "bter --clustering 0.3"):
            self.assert_fails(f"generate {words} --vertices 10 --edges 46", "only 45 pairs")
        self.assert_fails(f"generate dcsbm {SIZE} --blocks 50 --mixing 0.1", "from 0.525 to 1")
        self.assertIn(b"using --mixing 0.525", self.run_command(f"generate dcsbm {SIZE} --blocks 50").stderr)
        self.assertIn("and not 20000", self.json(f"generate chung-lu {SIZE} --exponent 2.1 --as-published -o g")["note"])
        missed = self.run_command("generate poisson --vertices 30 --edges 29 --clustering 0.5 --count 3 -o set")
        self.assertIn(b"3 of 3 graphs could not reach", missed.stderr)

    @needs_data
    def test_fits_have_the_edges_of_real_graphs(self):
        for name, edges, count in (("lesmis", 254, 400), ("grqc", 13422, 8)):
            for model in ("dcsbm", "mmsb", "chung-lu", "bter"):
                mean = self.mean_edges(f"{model} --like", DATA / "networks" / f"{name}.edges.gz", count=count)
                self.assertAlmostEqual(mean / edges, 1, delta=0.012, msg=f"{model} like {name}")
