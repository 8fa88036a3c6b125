<?xml version="1.0" encoding="utf-8"?>
<article xml:lang="de">
<front><article-meta><title-group><article-title>Die Tür geht zu. Zur Geschichte der Auskunftsbereitschaft</article-title></title-group></article-meta></front>
<body>
<p>Als die ersten Interviewer an westdeutschen Türen klingelten, hielt man sie für Vertreter oder Spitzel.<xref ref-type="fn" rid="n1">1</xref> Die Institute schulten sie deshalb weniger im Fragen als im Eintreten.<xref ref-type="fn" rid="n2">2</xref></p>
<p>Zwanzig Jahre später antworteten vier von fünf Angesprochenen.<xref ref-type="fn" rid="n3">3</xref> Die Verwaltung gewöhnte sich daran, Auskunft zu bekommen, und plante mit ihr.<xref ref-type="fn" rid="n4">4</xref> Umso härter traf sie der Widerstand gegen die Volkszählung 1987.<xref ref-type="fn" rid="n5">5</xref></p>
<p>Seither sinkt die Bereitschaft. An den Ausschöpfungsquoten der Allgemeinen Bevölkerungsumfragen der Sozialwissenschaften von 2002 und 2008 lässt sich ablesen, dass auch Geld und gute Worte daran wenig ändern.</p>
</body>
<back><fn-group>
<fn id="n1"><label>1</label><p>Vgl. Almut Riedesser: Die gezählte Gesellschaft. Umfragen in der frühen Bundesrepublik, Göttingen 2004, S. 31.</p></fn>
<fn id="n2"><label>2</label><p>So Jan Holtkötter: Der Interviewer an der Haustür, in: Geschichte und Gegenwart 29 (2003), S. 410-433.</p></fn>
<fn id="n3"><label>3</label><p>Die Zahl schwankt je nach Abgrenzung; auf Einzelheiten kommt es hier nicht an.</p></fn>
<fn id="n4"><label>4</label><p>Dazu Edith Marlowitz: Counting Heads, in: Peter Ansgar (Hg.), Wissen und Verwaltung, Stuttgart 2010, S. 201-222.</p></fn>
<fn id="n5"><label>5</label><p>Lorenz Tiefenbrunn: Boykott. Eine Protestgeschichte, Frankfurt a. M. 1999.</p></fn>
</fn-group></back>
</article>
