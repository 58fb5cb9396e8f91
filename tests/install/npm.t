npm installs tend from a git URL and from the packed tarball.

  $ mkdir root clone; tar -cC "$CHECKOUT" --exclude=./.git --exclude=./node_modules --exclude=./dist . | tar -xC clone
  > cd clone; git init -q; git add -A; git -c user.name=t -c user.email=t@localhost -c commit.gpgsign=false commit -qm t

  $ npm install -g --prefix "$PWD/from-git" "git+file://$PWD/clone" >/dev/null && tour from-git/bin/tend --root root
  toured
  $ [ "$(from-git/bin/tend --version)" = "tend 0.1.0 ($(git -C clone rev-parse --short=12 HEAD))" ]

  $ (cd clone && npm pack --pack-destination ..) >/dev/null; rm -rf clone; tar -tf tend-0.1.0.tgz | LC_ALL=C sort
  package/LICENSE
  package/README.md
  package/dist/tend
  package/package.json
  $ npm install -g --prefix "$PWD/packed" ./tend-0.1.0.tgz >/dev/null && tour packed/bin/tend --root root
  toured
