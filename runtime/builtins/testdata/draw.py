G, H = hrg(100, seed=1), graph([("a", "b"), ("b", "c")])

assert draw(H, path=["a", "b", "c"]).notes == [] and draw(H, path=[]).notes == []
raises(ValueError, "from a to c, which are not adjacent", lambda: draw(H, path=["a", "c"]))
raises(ValueError, "path: 'z' is not a vertex", lambda: draw(H, path={"route": ["a", "z"]}))

assert draw(G, shade=lambda r: (-G.model.theta(r, r), G.model.theta(r, r))).notes == []
assert draw(G, shade=lambda r: None).notes == ["Left out: a shaded region that is empty."]
raises(ValueError, "ascending order", lambda: draw(G, shade=lambda r: (1, 0)))
raises(ValueError, "ascending order", lambda: draw(G, shade=lambda r: (0, float("nan"))))
raises(ValueError, "need a graph from hrg()", lambda: draw(H, shade=lambda r: (0, 1)))
raises(TypeError, "not callable", lambda: draw(G, shade=3))

assert draw(G, neighborhood=3, labels={3: "u"}, colors={"N(u)": "green"}).notes == []
raises(ValueError, "colors names 'cver'", lambda: draw(H, {"cover": ["b"]}, colors={"cver": "red"}))
raises(ValueError, "colors names 'cver'", lambda: draw(treewidth(H), {"cover": ["b"]}, colors={"cver": "red"}))
raises(TypeError, "colors", lambda: draw(H, colors="red"))
