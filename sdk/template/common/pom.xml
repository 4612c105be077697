<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>PLUGIN_NAME</artifactId>
  <version>0.1.0</version>
  <description>A plugin for fpinn</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>25</maven.compiler.release>
    <fpinn.version>1.1.0</fpinn.version>
    <fpinn.lib>${project.basedir}/lib</fpinn.lib>
  </properties>

  <dependencies>
    <!-- fpinn's jars are in lib/, beside their sources. fpinn supplies the first three when the plugin runs. -->
    <dependency>
      <groupId>org.fpinn</groupId>
      <artifactId>fpinn-spi</artifactId>
      <version>${fpinn.version}</version>
      <scope>system</scope>
      <systemPath>${fpinn.lib}/fpinn-spi.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>

    <dependency>
      <groupId>org.fpinn</groupId>
      <artifactId>fpinn-testkit</artifactId>
      <version>${fpinn.version}</version>
      <scope>system</scope>
      <systemPath>${fpinn.lib}/fpinn-testkit.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <!-- With no version in its name, a new jar replaces the old one and target/ never holds two. -->
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration>
          <archive>
            <manifestEntries>
              <Plugin-Id>${project.artifactId}</Plugin-Id>
              <Plugin-Version>${project.version}</Plugin-Version>
              <Plugin-Description>${project.description}</Plugin-Description>
              <Plugin-Requires>&gt;=${fpinn.version}</Plugin-Requires>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- A method's project also has the numerics library, which fpinn supplies when the plugin runs. -->
    <profile>
      <id>numerics</id>
      <activation>
        <file>
          <exists>${basedir}/lib/fpinn-numerics.jar</exists>
        </file>
      </activation>
      <properties>
        <!-- The library's linear algebra uses the Vector API, so tests run with that module, as fpinn does. -->
        <argLine>--add-modules=jdk.incubator.vector</argLine>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.fpinn</groupId>
          <artifactId>fpinn-numerics</artifactId>
          <version>${fpinn.version}</version>
          <scope>system</scope>
          <systemPath>${fpinn.lib}/fpinn-numerics.jar</systemPath>
        </dependency>
      </dependencies>
    </profile>

    <!-- When Maven itself runs on an older Java, find JDK 25 beside it. -->
    <profile>
      <id>find-jdk</id>
      <activation>
        <jdk>(,25)</jdk>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-toolchains-plugin</artifactId>
            <version>3.2.0</version>
            <executions>
              <execution>
                <goals>
                  <goal>select-jdk-toolchain</goal>
                </goals>
                <configuration>
                  <version>[25,)</version>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
