"""Kind `sites`: a code's table of loads by site, each for the target β (methods.sites).

Start at `steps`. `listing` reads the sites from their files, and `stored` keeps a climate and a
fragility in tables between jobs.
"""
